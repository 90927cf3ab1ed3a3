package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import lampi.calculus.sorts.Sort;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;

/**
 * Checks the rules that a trace must obey whatever the program does. This needs no run, so it works
 * even if a thread diverges. Names must be known before they are used, and be numbered in order.
 * With an encoded term and a context that sends only new names and data, each name is used in one
 * direction and with one arity, and a continuation is used once.
 */
final class TraceValidity {
  /** A bound name, and whether the process or the context brought it in. */
  private record Introduced(Sort sort, boolean byProcess) {}

  private final TransitionSystem system;
  private final List<Introduced> names = new ArrayList<>();
  private final Set<TraceValue> used = new HashSet<>();
  private boolean ground = true;
  private boolean contextMayIntercept;
  private int firstInvalid;

  TraceValidity(TransitionSystem system, List<Action> trace) {
    this.system = system;
    while (firstInvalid < trace.size() && allows(trace.get(firstInvalid))) {
      firstInvalid++;
    }
  }

  /** The index of the first action that is surely impossible, or the length of the trace. */
  int firstInvalid() {
    return firstInvalid;
  }

  /** Whether the context may take a message that a part of the process could have received. */
  boolean contextMayIntercept() {
    return contextMayIntercept || !ground;
  }

  private boolean allows(Action action) {
    Introduced channel;
    if (action.channel() instanceof TraceValue.Free free) {
      channel = new Introduced(system.sorts().of(free.text()), false);
    } else if (action.channel() instanceof TraceValue.Bound bound
        && bound.number() <= names.size()) {
      channel = names.get(bound.number() - 1);
    } else {
      return false;
    }
    boolean listens = action.isOutput() && channel.byProcess();
    contextMayIntercept |= listens;
    if (system.isEncoded() && ground) {
      Sort sort = channel.sort();
      if (!sort.arities().contains(action.values().size())
          || (!action.isOutput() && !channel.byProcess())
          || (listens && system.lts() == Lts.LOCAL)
          || (sort.isContinuation() && !contextMayIntercept && !used.add(action.channel()))) {
        return false;
      }
    }
    return introduces(action, channel.sort());
  }

  private boolean introduces(Action action, Sort sort) {
    List<TraceValue> values = action.values();
    for (int i = 0; i < values.size(); i++) {
      Iterator<Sort> sorts =
          sort.carried(values.size(), i).ofNamesIn(values.get(i).plain()).iterator();
      for (TraceValue name : values.get(i).names()) {
        if (!allows(name, sorts.next(), action.isOutput())) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean allows(TraceValue name, Sort sort, boolean byProcess) {
    if (name instanceof TraceValue.Bound bound && bound.number() > names.size()) {
      names.add(new Introduced(sort, byProcess));
      return bound.number() == names.size();
    }
    ground &= byProcess;
    return !byProcess || system.lts() != Lts.LOCAL;
  }
}
