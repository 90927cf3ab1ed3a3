package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import lampi.calculus.lts.StateGraph;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.trace.Action;
import lampi.checker.states.Effort;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.Moves;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.StateSpace;
import lampi.checker.states.Transition;
import lampi.checker.states.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * The reachable states of a process as a plain labelled transition system. A name that crosses to
 * or from the context takes the lowest number that the process does not hold at that time.
 */
public final class StateExport {
  /** Which states are merged. */
  public enum Minimisation {
    NONE,
    STRONG,
    BRANCHING
  }

  private record Text(String binders, @Nullable Action action) {}

  private final StateSpace space;
  private final Moves plain = new Moves();
  private final Map<Text, Label> labels = new HashMap<>();
  private final Map<Label, Text> texts = new HashMap<>(Map.of(Label.TAU, new Text("", null)));

  private StateExport(StateSpace space) {
    this.space = space;
  }

  /**
   * Throws {@link Undecided} at a limit.
   *
   * @param doubts is told why a real context might see more transitions, if it might
   */
  public static StateGraph of(
      TransitionSystem system,
      boolean ground,
      Minimisation minimisation,
      Effort effort,
      Consumer<String> doubts) {
    TransitionSystem limited = effort.limits.appliedTo(system, effort.limits.newBudget());
    return effort.run(
        () -> {
          ThreadTable table = ThreadTable.of(limited, new BitSet());
          InputPolicy policy = new InputPolicy(ground);
          boolean settling = minimisation == Minimisation.BRANCHING;
          return InputPolicy.untilStable(
              () -> {
                StateSpace space = new StateSpace(table, system.lts(), policy, settling, effort);
                StateGraph graph = new StateExport(space).export(minimisation);
                space.doubt().ifPresent(doubts);
                return graph;
              });
        },
        cause -> {
          throw new Undecided(cause);
        });
  }

  private StateGraph export(Minimisation minimisation) {
    ListedGraph graph = list();
    if (minimisation == Minimisation.NONE) {
      return numberedFrom(graph, 0);
    }
    Partition partition =
        SignatureRefinement.of(
            graph, Ints.upTo(graph.size()), minimisation == Minimisation.BRANCHING, space.effort);
    return numberedFrom(partition.quotient(), partition.classOf(0).state());
  }

  private ListedGraph list() {
    List<Instance> states = new ArrayList<>(List.of(space.start(0)));
    Map<Instance, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
    List<int[]> edges = new ArrayList<>();
    while (edges.size() < states.size()) {
      Instance state = states.get(edges.size());
      int fresh = 1 + Arrays.stream(state.names()).max().orElse(-1);
      Ints found = new Ints();
      for (Transition transition : Transition.from(space, state, Ints.NONE, fresh)) {
        int[] lowest = lowestNumbers(state, fresh, transition.freshAfter(fresh));
        Instance target = transition.target().renamed(lowest);
        if (numbers.putIfAbsent(target, states.size()) == null) {
          states.add(target);
          space.effort.reached(states.size());
        }
        space.effort.spend(20);
        found.add(plain.number(label(transition, lowest, fresh), Ints.NONE, Ints.NONE));
        found.add(requireNonNull(numbers.get(target)));
      }
      edges.add(NamedGraph.distinct(found));
    }
    boolean[][] noNames = new boolean[edges.size()][];
    Arrays.fill(noNames, new boolean[0]);
    return new ListedGraph(edges.toArray(int[][]::new), noNames, plain);
  }

  /** A renaming that keeps the names of a state, and gives the new ones the lowest free numbers. */
  private static int[] lowestNumbers(Instance state, int fresh, int end) {
    int[] numbers = Ints.upTo(end);
    for (int name = fresh, free = 0; name < end; name++) {
      while (state.holds(free)) {
        free++;
      }
      numbers[name] = free++;
    }
    return numbers;
  }

  /**
   * Such as {@code new @2. a<@1, @2>}. A new name is marked, since its number may have been used.
   */
  private Label label(Transition transition, int[] lowest, int fresh) {
    int[] names = Ints.renamed(transition.names(), lowest);
    Action action =
        new Transition(transition.label(), names, transition.target()).action(space.table);
    if (action == null) {
      return Label.TAU;
    }
    StringJoiner made = new StringJoiner(", ", "new ", ". ").setEmptyValue("");
    for (int name = fresh; name < lowest.length; name++) {
      made.add("@" + (lowest[name] + 1));
    }
    Text text = new Text(made.toString(), action);
    Label label = labels.computeIfAbsent(text, any -> Label.plain(labels.size() + 1));
    texts.put(label, text);
    return label;
  }

  private StateGraph numberedFrom(ListedGraph graph, int start) {
    int[] numbers = new int[graph.size()];
    Arrays.fill(numbers, -1);
    numbers[start] = 0;
    Ints order = new Ints();
    order.add(start);
    List<StateGraph.Edge> all = new ArrayList<>();
    for (int from = 0; from < order.size(); from++) {
      int[] edges = graph.edges(order.get(from));
      for (int i = 0; i < edges.length; i += 2) {
        if (numbers[edges[i + 1]] < 0) {
          numbers[edges[i + 1]] = order.size();
          order.add(edges[i + 1]);
        }
        Text text = requireNonNull(texts.get(plain.get(edges[i]).label()));
        all.add(new StateGraph.Edge(from, text.binders(), text.action(), numbers[edges[i + 1]]));
      }
    }
    return new StateGraph(order.size(), order.size(), List.copyOf(all));
  }
}
