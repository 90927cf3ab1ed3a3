package lampi.checker.states;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import lampi.calculus.lts.MessageShape;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;

/**
 * An action without the identity of its names. Its names are its channel, unless that is free, and
 * then the different names of its message. A {@link Moves} makes one object for each label.
 */
public final class Label {
  /** The channel of a label whose channel is its first name. */
  static final int NAMED = 0;

  /** An internal step. */
  public static final Label TAU =
      new Label(0, false, -1, new MessageShape(-1, List.of(), 0), new BitSet());

  public final int number;
  public final boolean isOutput;

  /** {@link #NAMED}, or a free name as in a {@link ThreadShape.Guard}. */
  final int channel;

  final MessageShape message;

  /** Those of its names, by their place, for which the context also sends names that it knows. */
  final BitSet open;

  Label(int number, boolean isOutput, int channel, MessageShape message, BitSet open) {
    this.number = number;
    this.isOutput = isOutput;
    this.channel = channel;
    this.message = message;
    this.open = open;
  }

  /** A label of a system without names, which only its number tells from the others. */
  public static Label plain(int number) {
    return new Label(number, false, TAU.channel, TAU.message, TAU.open);
  }

  /** The place of the first name of the message among the label's names. */
  int firstSent() {
    return channel == NAMED ? 1 : 0;
  }

  /** The action with a value for each of the label's names, by its place. */
  Action action(ThreadTable table, IntFunction<TraceValue> name) {
    TraceValue subject = channel == NAMED ? name.apply(0) : table.freeNames().get(-1 - channel);
    return new Action(isOutput, subject, message.with(place -> name.apply(firstSent() + place)));
  }
}
