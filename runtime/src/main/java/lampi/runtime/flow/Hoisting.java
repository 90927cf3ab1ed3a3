package lampi.runtime.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Entry;

/**
 * Makes one closure, before the run, for each handler that depends on nothing of the run. By the
 * replication theorems its copies cannot be told apart. A thunk yet to be evaluated is never
 * hoisted, as runs would then share their work.
 */
final class Hoisting {
  private Hoisting() {}

  static void hoist(List<Handler> group) {
    Set<Handler> dependent = dependent(group);
    for (Handler handler : group) {
      if (!dependent.contains(handler)) {
        handler.name.constant =
            handler.ready == null
                ? requireNonNull(handler.routine).share()
                : new Closure(Entry.READY);
      }
    }
    for (Handler handler : group) {
      if (handler.ready != null && handler.name.constant instanceof Closure thunk) {
        thunk.a = handler.ready.constant;
      }
    }
  }

  private static Set<Handler> dependent(List<Handler> group) {
    Map<Handler, List<Handler>> users = new HashMap<>();
    for (Handler handler : group) {
      users.put(handler, new ArrayList<>());
    }
    Deque<Handler> found = new ArrayDeque<>();
    for (Handler handler : group) {
      if (handler.once && handler.ready == null) {
        found.add(handler);
      }
      for (Variable variable : handler.free) {
        List<Handler> others = users.get(variable.handler);
        if (others != null) {
          others.add(handler);
        } else if (variable.constant == null) {
          found.add(handler);
        }
      }
    }
    Set<Handler> dependent = new HashSet<>();
    for (Handler handler = found.poll(); handler != null; handler = found.poll()) {
      if (dependent.add(handler)) {
        found.addAll(requireNonNull(users.get(handler)));
      }
    }
    return dependent;
  }
}
