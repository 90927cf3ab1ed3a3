package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Values;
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
    if (!(value instanceof TraceValue.Data)) {
      return outer.isEmpty() ? value : outer.getOrDefault(value, value);
    }
    return mapNames(value, this::outside);
  }

  /** What the process calls a name of the trace. */
  TraceValue inside(TraceValue name) {
    return inner.isEmpty() ? name : inner.getOrDefault(name, name);
  }

  private TraceValue mapNames(TraceValue value, UnaryOperator<TraceValue> replacement) {
    if (!Values.isData(value.plain())) {
      system.budget().spendOnCopy(value.plain());
    }
    return value.mapNames(replacement);
  }

  Sort sort(TraceValue name) {
    return name instanceof TraceValue.Free free
        ? system.sorts().of(free.text())
        : sorts.getOrDefault(name, Sort.UNUSED);
  }

  /** The ground action of a prefix on a public name. New names count from left to right. */
  Action action(Prefix prefix) {
    List<TraceValue> labels = new ArrayList<>(prefix.arity);
    Extrusion extrusion = new Extrusion();
    for (int i = 0; i < prefix.arity; i++) {
      if (prefix.isOutput()) {
        system.budget().spendOn(prefix.values.get(i).plain());
        labels.add(mapNames(prefix.values.get(i), extrusion::label));
      } else {
        labels.add(extrusion.next());
      }
    }
    return new Action(prefix.isOutput(), outside(prefix.channel), List.copyOf(labels));
  }

  /** Gives the names of one message the labels that they would have if the context took it. */
  private final class Extrusion {
    private final Map<TraceValue, TraceValue> extruded = new HashMap<>();
    private int last = introduced;

    TraceValue label(TraceValue name) {
      if (system.lts() == Lts.LOCAL) {
        return next();
      }
      return isPublic(name) ? outside(name) : extruded.computeIfAbsent(name, unused -> next());
    }

    TraceValue next() {
      return new TraceValue.Bound(++last);
    }
  }

  /**
   * The context takes an output in this step. Gives the links that the step leaves behind. A link
   * is numbered by the position of its name in the message. Those for names inside structures come
   * after the last position, from left to right.
   */
  List<Prefix> take(Prefix output, long step) {
    List<Prefix> links = new ArrayList<>();
    int inStructures = output.arity;
    for (int i = 0; i < output.arity; i++) {
      TraceValue value = output.values.get(i);
      Iterator<Sort> itsSorts = sortsIn(value, output, i);
      for (TraceValue name : value.names()) {
        if (system.lts() == Lts.LOCAL) {
          Sort sort = itsSorts.next();
          TraceValue alias = introduce();
          sorts.put(alias, sort);
          int ordinal = value instanceof TraceValue.Data ? inStructures++ : i;
          Origin origin = new Origin(step, Origin.Side.RECEIVER, ordinal);
          for (int arity : sort.arities()) {
            links.add(Prefix.link(origin, alias, name, arity, !sort.isContinuation()));
          }
        } else if (!isPublic(name)) {
          TraceValue label = introduce();
          outer.put(name, label);
          inner.put(label, name);
        }
      }
    }
    return links;
  }

  /** Whether the context can send these names: those that it has, and new ones in order. */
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
      Iterator<Sort> itsSorts = sortsIn(labels.get(i), input, i);
      values.add(labels.get(i).mapNames(label -> receive(label, itsSorts)));
    }
    return values;
  }

  private TraceValue receive(TraceValue label, Iterator<Sort> itsSorts) {
    Sort sort = itsSorts.hasNext() ? itsSorts.next() : null;
    if (!(label instanceof TraceValue.Bound bound && bound.number() > introduced)) {
      return inside(label);
    }
    TraceValue name = introduce();
    if (sort != null) {
      sorts.put(name, sort);
    }
    return name;
  }

  /** The sorts of the names in one value of a message. It is empty unless the system is local. */
  private Iterator<Sort> sortsIn(TraceValue value, Prefix prefix, int position) {
    return system.lts() == Lts.LOCAL
        ? sort(prefix.channel).carried(prefix.arity, position).ofNamesIn(value.plain()).iterator()
        : Collections.emptyIterator();
  }

  private TraceValue introduce() {
    return new TraceValue.Bound(++introduced);
  }

  /** Forgets the names that the process no longer holds. */
  void retain(Set<TraceValue> held) {
    outer.keySet().retainAll(held);
    inner.values().removeIf(name -> !held.contains(name));
    sorts.keySet().retainAll(held);
  }
}
