package lampi.checker.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * A transition of an {@link Instance}, with the instance's numbers for names.
 *
 * @param names the names of the label
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole, and never changed.
public record Transition(Label label, int[] names, Instance target) {
  /**
   * Every transition of an instance.
   *
   * @param known names that the context may send. Those that the instance holds need not be listed
   * @param fresh the first number that no name has had, from which the new names are numbered
   */
  public static List<Transition> from(NamedGraph graph, Instance source, int[] known, int fresh) {
    List<Transition> all = new ArrayList<>();
    int[] edges = graph.edges(source.state());
    int[] unheld = Arrays.stream(known).filter(name -> !source.holds(name)).toArray();
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      for (int[] names : labelNames(move, source, unheld, fresh)) {
        all.add(new Transition(move.label(), names, target(source, move, edges[i + 1], names)));
      }
    }
    return all;
  }

  /** Reports the target of each transition of an instance that has this label and these names. */
  public static void follow(
      NamedGraph graph,
      Instance source,
      Label label,
      int[] names,
      int fresh,
      Consumer<Instance> report) {
    int[] edges = graph.edges(source.state());
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      if (move.label() == label && fits(move, source, names, fresh)) {
        report.accept(target(source, move, edges[i + 1], names));
      }
    }
  }

  /** Whether this is what a move of the source gives, on its way to that state. */
  boolean isMadeBy(Instance source, Move move, int state) {
    return move.label() == label
        && fits(move, source, names, 0)
        && target(source, move, state, names).equals(target);
  }

  public boolean isTau() {
    return label == Label.TAU;
  }

  public boolean hasActionOf(Transition other) {
    return label == other.label && Arrays.equals(names, other.names);
  }

  /** The first number that no name has had after this transition. */
  public int freshAfter(int fresh) {
    int next = fresh;
    for (int name : names) {
      next = Math.max(next, name + 1);
    }
    return next;
  }

  /**
   * The action as a trace writes it, where name 0 is {@code @1}. It is null for an internal step.
   */
  public @Nullable Action action(ThreadTable table) {
    return isTau() ? null : label.action(table, place -> new TraceValue.Bound(names[place] + 1));
  }

  /** To a process, a known name that it does not hold is as good as a new one. */
  private static List<int[]> labelNames(Move move, Instance source, int[] unheld, int fresh) {
    List<int[]> choices = List.of(Ints.renamed(move.names(), source.names()));
    for (int place = 0; place < move.names().length; place++) {
      if (move.names()[place] < 0) {
        List<int[]> longer = new ArrayList<>();
        for (int[] start : choices) {
          longer.add(with(start, place, Math.max(fresh, 1 + Arrays.stream(start).max().orElse(0))));
          for (int name : move.label().open.get(place) ? unheld : Ints.NONE) {
            if (Ints.indexOf(start, name) < 0) {
              longer.add(with(start, place, name));
            }
          }
        }
        choices = longer;
      }
    }
    return choices;
  }

  private static int[] with(int[] names, int place, int name) {
    int[] changed = names.clone();
    changed[place] = name;
    return changed;
  }

  private static boolean fits(Move move, Instance source, int[] names, int fresh) {
    for (int place = 0; place < names.length; place++) {
      int own = move.names()[place];
      boolean isAsNew = move.label().isOutput ? names[place] >= fresh : !source.holds(names[place]);
      if (own < 0 ? !isAsNew : source.names()[own] != names[place]) {
        return false;
      }
    }
    return true;
  }

  private static Instance target(Instance source, Move move, int state, int[] labelNames) {
    int[] names = Ints.renamed(move.target(), source.names());
    for (int i = 0; i < names.length; i++) {
      if (names[i] < 0) {
        names[i] = labelNames[Ints.indexOf(move.names(), names[i])];
      }
    }
    return new Instance(state, names);
  }
}
