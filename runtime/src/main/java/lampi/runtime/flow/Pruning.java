package lampi.runtime.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import lampi.runtime.routine.Instruction.Kind;

/** Reads each body backwards, to drop what nothing uses and to find what handlers must capture. */
final class Pruning {
  private final Allowance allowance;

  Pruning(Allowance allowance) {
    this.allowance = allowance;
  }

  void prune(Handler handler) {
    Set<Variable> used = handler.free;
    if (handler.ready != null) {
      used.add(handler.ready);
    }
    for (int i = handler.body.size() - 1; i >= 0; i--) {
      Statement statement = handler.body.get(i);
      statement.dropped |= statement.harmless && !used.contains(statement.result);
      if (!statement.dropped) {
        used.remove(statement.result);
        used.addAll(statement.operands);
        prune(statement.group, used);
      }
    }
    used.remove(handler.name);
    for (Variable parameter : handler.parameters) {
      used.remove(parameter);
    }
    allowance.spend(used.size());
  }

  private void prune(List<Handler> group, Set<Variable> used) {
    if (group.isEmpty()) {
      return;
    }
    Deque<Handler> unread = new ArrayDeque<>();
    for (Handler handler : group) {
      if (handler.direct != null) {
        uncurry(handler, handler.direct);
      }
      if (used.contains(handler.name)) {
        handler.needed = true;
        unread.add(handler);
      }
    }
    for (Handler handler = unread.poll(); handler != null; handler = unread.poll()) {
      prune(handler);
      used.addAll(handler.free);
      for (Variable variable : handler.free) {
        Handler other = variable.handler;
        if (other != null && other.group == group && !other.needed) {
          other.needed = true;
          unread.add(other);
        }
      }
    }
    for (Handler handler : group) {
      used.remove(handler.name);
    }
  }

  /** Moves the innermost body of a curried handler to its twin, and leaves a call in its place. */
  private static void uncurry(Handler curried, Handler direct) {
    direct.parameters.clear();
    Handler innermost = curried;
    direct.parameters.addAll(innermost.parameters);
    for (int i = 1; i < curried.curried; i++) {
      innermost = requireNonNull(innermost.inner);
      direct.parameters.addAll(innermost.parameters);
    }
    List<Variable> operands = new ArrayList<>(List.of(direct.name));
    operands.addAll(direct.parameters);
    direct.body = innermost.body;
    innermost.body =
        List.of(
            new Statement(Kind.ENTER, null, List.of()),
            new Statement(Kind.TAIL_CALL, null, operands));
  }
}
