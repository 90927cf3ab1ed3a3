package lampi.checker.states;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lampi.calculus.lts.MessageShape;

/** Numbers labels and moves, so that a transition is two integers. */
public final class Moves {
  private record LabelKey(boolean isOutput, int channel, int message) {}

  private final Map<LabelKey, Label> labels = new HashMap<>();
  private final SequenceTable numbers = new SequenceTable();
  private final List<Move> moves = new ArrayList<>();
  private final Ints key = new Ints();

  /** For each label, the number of its move that has no names at all, or -1. */
  private final Ints nameless = new Ints();

  public Move get(int number) {
    return moves.get(number);
  }

  public int number(Label label, int[] names, int[] target) {
    boolean isNameless = names.length + target.length == 0;
    while (nameless.size() <= label.number) {
      nameless.add(-1);
    }
    if (isNameless && nameless.get(label.number) >= 0) {
      return nameless.get(label.number);
    }
    key.clear();
    key.add(label.number);
    key.addAll(names);
    key.addAll(target);
    int number = numbers.number(key);
    if (number == moves.size()) {
      moves.add(new Move(label, names, target));
    }
    if (isNameless) {
      nameless.set(label.number, number);
    }
    return number;
  }

  Label label(boolean isOutput, int channel, MessageShape message, Supplier<BitSet> open) {
    return labels.computeIfAbsent(
        new LabelKey(isOutput, channel, message.number()),
        any -> new Label(labels.size() + 1, isOutput, channel, message, open.get()));
  }
}
