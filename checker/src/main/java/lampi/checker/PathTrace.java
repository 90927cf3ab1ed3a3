package lampi.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Polynomial;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.TreeRoot;

/**
 * The trace that follows a path down one side's tree. A root is an output of the process, and a
 * move is the input with which the context answers it. The trace is the same in Internal π and in
 * the local system, whichever the encoding.
 */
final class PathTrace {
  final List<Action> trace = new ArrayList<>();
  final List<String> words = new ArrayList<>();

  private final Map<Integer, TraceValue> variables = new HashMap<>();
  private int introduced;

  /** Where the result of the present term goes. */
  private TraceValue continuation;

  /** The value that was last sent. */
  private TraceValue value;

  /** The names that were new in that value, from left to right. */
  private final List<TraceValue> sentNames = new ArrayList<>();

  /** The name on which the last call waits for its result. */
  private TraceValue awaited;

  PathTrace(List<TreePlace> path, Side side, List<Name> free, Name p) {
    continuation = new TraceValue.Free(p.text());
    value = continuation;
    awaited = continuation;
    for (Name name : free) {
      variables.put(variables.size(), new TraceValue.Free(name.text()));
    }
    PairJustification above = null;
    for (TreePlace place : TreePlace.withoutCases(path)) {
      Move move = place.move();
      boolean silent = move.isSilent();
      if (move == Move.PART) {
        value = sentNames.get(place.branch().part());
      } else if (above != null && !silent) {
        answer(move, above.fresh());
      }
      above = place.justification();
      if (!silent) {
        show(side.of(above.left(), above.right()));
      }
    }
  }

  /** What the trace calls a variable of the last place. */
  String name(NamelessTerm variable) {
    return variable.isComputed()
        ? ((Polynomial) variable.formula()).print(number -> String.valueOf(variables.get(number)))
        : String.valueOf(variables.get(variable.number()));
  }

  private void show(TreeRoot root) {
    if (root.shape() == TreeRoot.Shape.VALUE) {
      value = send(root.focus());
      add(Action.output(continuation, value), "it returns " + meaning(root.focus()));
    } else if (root.shape() == TreeRoot.Shape.CALL) {
      TraceValue callee = Objects.requireNonNull(variables.get(root.focus().part(0).number()));
      NamelessTerm argument = root.focus().part(1);
      value = send(argument);
      awaited = new TraceValue.Bound(++introduced);
      add(
          Action.output(callee, value, awaited),
          "it calls " + callee + " with " + meaning(argument));
    }
  }

  /** The context sends a new name for a variable, and a literal as it is. */
  private void answer(Move move, NamelessTerm sent) {
    boolean isData = sent.kind() == NamelessTerm.Kind.LITERAL;
    TraceValue z = isData ? TraceValue.of(sent.value()) : new TraceValue.Bound(++introduced);
    if (!isData) {
      variables.put(sent.number(), z);
    }
    if (move == Move.BODY) {
      continuation = new TraceValue.Bound(++introduced);
      add(Action.input(value, z, continuation), "the context applies " + value + " to " + z);
    } else if (move == Move.RESULT) {
      add(Action.input(awaited, z), "the context answers that call with " + z);
    }
  }

  private TraceValue send(NamelessTerm sent) {
    sentNames.clear();
    return TraceValue.of(
        Values.mapNames(
            sent.value(),
            name -> {
              TraceValue fresh = new TraceValue.Bound(++introduced);
              sentNames.add(fresh);
              return fresh;
            }));
  }

  private String meaning(NamelessTerm sent) {
    return switch (sent.kind()) {
      case LITERAL, STRUCTURE -> value.brief(TraceValue.BRIEF);
      case FREE -> value + ", which stands for " + name(sent);
      case ABSTRACTION -> "the function " + value;
      case BOUND, APPLICATION, OPERATION, CONDITIONAL, BUILTIN, CASE, HOLE ->
          throw new IllegalArgumentException(sent.kind() + " is no closed value");
    };
  }

  private void add(Action action, String meaning) {
    trace.add(action);
    words.add(meaning);
  }
}
