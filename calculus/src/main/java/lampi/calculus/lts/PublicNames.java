package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.sorts.Sort;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Label;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;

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
  private final Map<Label, Label> inner;

  private final Map<Label, Label> outer;

  /** The sorts of the bound names, which only the local system needs. */
  private final Map<Label, Sort> sorts;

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

  boolean isPublic(Label name) {
    return !(outside(name) instanceof Label.Private);
  }

  /** What a trace calls a value of the process. */
  Label outside(Label value) {
    return outer.isEmpty() ? value : outer.getOrDefault(value, value);
  }

  Label inside(Label label) {
    return inner.isEmpty() ? label : inner.getOrDefault(label, label);
  }

  Sort sort(Label name) {
    return name instanceof Label.Free free
        ? system.sorts().of(free.text())
        : sorts.getOrDefault(name, Sort.UNUSED);
  }

  /** The ground action of a prefix on a public name. */
  Action action(Prefix prefix) {
    List<Label> labels = new ArrayList<>(prefix.arity);
    Map<Label, Label> extruded = new HashMap<>();
    int last = introduced;
    for (int i = 0; i < prefix.arity; i++) {
      if (!prefix.isOutput() || isAliased(prefix.values.get(i))) {
        labels.add(new Label.Bound(++last));
      } else if (isPublic(prefix.values.get(i))) {
        labels.add(outside(prefix.values.get(i)));
      } else {
        Label known = extruded.putIfAbsent(prefix.values.get(i), new Label.Bound(last + 1));
        labels.add(known != null ? known : new Label.Bound(++last));
      }
    }
    return new Action(prefix.isOutput(), outside(prefix.channel), List.copyOf(labels));
  }

  private boolean isAliased(Label value) {
    return system.lts() == Lts.LOCAL && !(value instanceof Label.Data);
  }

  /** The context takes an output in this step. Gives the links that the step leaves behind. */
  List<Prefix> take(Prefix output, long step) {
    List<Prefix> links = new ArrayList<>();
    for (int i = 0; i < output.arity; i++) {
      Label value = output.values.get(i);
      if (isAliased(value)) {
        Label alias = introduce(output, i);
        Sort sort = sort(alias);
        Origin origin = new Origin(step, Origin.Side.RECEIVER, i);
        for (int arity : sort.arities()) {
          links.add(Prefix.link(origin, alias, value, arity, !sort.isContinuation()));
        }
      } else if (!isPublic(value)) {
        Label name = introduce(output, i);
        outer.put(value, name);
        inner.put(name, value);
      }
    }
    return links;
  }

  /** Whether the context can send these: data, names that it has, and new names in order. */
  boolean admits(List<Label> labels) {
    int last = introduced;
    for (Label label : labels) {
      if (label instanceof Label.Private
          || (label instanceof Label.Bound bound && bound.number() > last + 1)) {
        return false;
      }
      last = label instanceof Label.Bound bound ? Math.max(last, bound.number()) : last;
    }
    return true;
  }

  /** The context sends to an input. Gives the values that the process receives. */
  List<Label> give(Prefix input, List<Label> labels) {
    List<Label> values = new ArrayList<>(labels.size());
    for (int i = 0; i < labels.size(); i++) {
      boolean isNew = labels.get(i) instanceof Label.Bound bound && bound.number() > introduced;
      values.add(isNew ? introduce(input, i) : inside(labels.get(i)));
    }
    return values;
  }

  private Label introduce(Prefix prefix, int position) {
    Label name = new Label.Bound(++introduced);
    if (system.lts() == Lts.LOCAL) {
      sorts.put(name, sort(prefix.channel).carried(prefix.arity, position));
    }
    return name;
  }

  /** Forgets the names that the process no longer holds. */
  void retain(Set<Label> held) {
    outer.keySet().retainAll(held);
    inner.values().removeIf(name -> !held.contains(name));
    sorts.keySet().retainAll(held);
  }
}
