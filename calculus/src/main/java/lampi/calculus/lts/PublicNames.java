package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.sorts.Sort;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;

/**
 * The names that a configuration shares with its context. This is the only place in which the two
 * transition systems of {@link Lts} differ.
 */
final class PublicNames {
  private final TransitionSystem system;

  /**
   * The restricted names that the context has received. {@code inner} maps a name of the trace to
   * the private name in the process, and {@code outer} is its inverse.
   */
  private final Map<TraceValue, TraceValue> inner;

  private final Map<TraceValue, TraceValue> outer;

  /** The sorts of the bound names, which only the local system needs. */
  private final Map<TraceValue, Sort> sorts;

  private int introduced;

  PublicNames(TransitionSystem system) {
    this.system = system;
    inner = new HashMap<>();
    outer = new HashMap<>();
    sorts = new HashMap<>();
  }

  PublicNames(PublicNames original) {
    system = original.system;
    inner = new HashMap<>(original.inner);
    outer = new HashMap<>(original.outer);
    sorts = new HashMap<>(original.sorts);
    introduced = original.introduced;
  }

  /** How many bound names the trace has had. */
  int introduced() {
    return introduced;
  }

  boolean isPublic(TraceValue name) {
    return !(outside(name) instanceof TraceValue.Private);
  }

  /** What a trace calls a value of the process. */
  TraceValue outside(TraceValue value) {
    return outer.isEmpty() ? value : outer.getOrDefault(value, value);
  }

  TraceValue inside(TraceValue label) {
    return inner.isEmpty() ? label : inner.getOrDefault(label, label);
  }

  Sort sort(TraceValue name) {
    return name instanceof TraceValue.Free free
        ? system.sorts().of(free.text())
        : sorts.getOrDefault(name, Sort.UNUSED);
  }

  /** The ground action of a prefix on a public name. */
  Action action(Prefix prefix) {
    List<TraceValue> labels = new ArrayList<>(prefix.arity);
    Map<TraceValue, TraceValue> extruded = new HashMap<>();
    int last = introduced;
    for (int i = 0; i < prefix.arity; i++) {
      if (!prefix.isOutput() || isAliased(prefix.values.get(i))) {
        labels.add(new TraceValue.Bound(++last));
      } else if (isPublic(prefix.values.get(i))) {
        labels.add(outside(prefix.values.get(i)));
      } else {
        TraceValue known =
            extruded.putIfAbsent(prefix.values.get(i), new TraceValue.Bound(last + 1));
        labels.add(known != null ? known : new TraceValue.Bound(++last));
      }
    }
    return new Action(prefix.isOutput(), outside(prefix.channel), List.copyOf(labels));
  }

  private boolean isAliased(TraceValue value) {
    return system.lts() == Lts.LOCAL && !(value instanceof TraceValue.Data);
  }

  /** The context takes an output in this step. Gives the links that the step leaves behind. */
  List<Prefix> take(Prefix output, long step) {
    List<Prefix> links = new ArrayList<>();
    for (int i = 0; i < output.arity; i++) {
      TraceValue value = output.values.get(i);
      if (isAliased(value)) {
        TraceValue alias = introduce(output, i);
        Sort sort = sort(alias);
        Origin origin = new Origin(step, Origin.Side.RECEIVER, i);
        for (int arity : sort.arities()) {
          links.add(Prefix.link(origin, alias, value, arity, !sort.isContinuation()));
        }
      } else if (!isPublic(value)) {
        TraceValue name = introduce(output, i);
        outer.put(value, name);
        inner.put(name, value);
      }
    }
    return links;
  }

  /** Whether the context can send these: data, names that it has, and new names in order. */
  boolean admits(List<TraceValue> labels) {
    int last = introduced;
    for (TraceValue label : labels) {
      if (label instanceof TraceValue.Private
          || (label instanceof TraceValue.Bound bound && bound.number() > last + 1)) {
        return false;
      }
      last = label instanceof TraceValue.Bound bound ? Math.max(last, bound.number()) : last;
    }
    return true;
  }

  /** The context sends to an input. Gives the values that the process receives. */
  List<TraceValue> give(Prefix input, List<TraceValue> labels) {
    List<TraceValue> values = new ArrayList<>(labels.size());
    for (int i = 0; i < labels.size(); i++) {
      boolean isNew =
          labels.get(i) instanceof TraceValue.Bound bound && bound.number() > introduced;
      values.add(isNew ? introduce(input, i) : inside(labels.get(i)));
    }
    return values;
  }

  private TraceValue introduce(Prefix prefix, int position) {
    TraceValue name = new TraceValue.Bound(++introduced);
    if (system.lts() == Lts.LOCAL) {
      sorts.put(name, sort(prefix.channel).carried(prefix.arity, position));
    }
    return name;
  }

  /** Forgets the names that the process no longer holds. */
  void retain(Set<TraceValue> held) {
    outer.keySet().retainAll(held);
    inner.values().removeIf(name -> !held.contains(name));
    sorts.keySet().retainAll(held);
  }
}
