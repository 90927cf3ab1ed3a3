package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import lampi.calculus.text.DeepStack;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Move;
import lampi.checker.states.NamedGraph;
import org.jspecify.annotations.Nullable;

/**
 * Merges the states that internal steps lead around in a circle, by Tarjan's algorithm. The classes
 * are numbered so that an internal step leads to no higher number. The exception is a circle that
 * comes back with its names permuted. Its states stay apart.
 */
final class TauCycles {
  private final NamedGraph graph;
  private final boolean merges;
  private final @Nullable Instance[] classes;
  private final int[] discovered;
  private final int[] lowest;
  private final Ints open = new Ints();
  private final Ints roots = new Ints();
  private int time;

  private TauCycles(NamedGraph graph, int size, boolean merges) {
    this.graph = graph;
    this.merges = merges;
    classes = new Instance[size];
    discovered = new int[size];
    lowest = new int[size];
  }

  /**
   * @param states closed under transitions
   * @param merges false to give each state a class of its own
   */
  static Partition of(NamedGraph graph, int[] states, boolean merges) {
    TauCycles cycles = new TauCycles(graph, 1 + Arrays.stream(states).max().orElse(0), merges);
    for (int state : states) {
      if (cycles.discovered[state] == 0) {
        cycles.search(state);
      }
    }
    return cycles.partition(states);
  }

  /** The path holds each state with the place of its next edge. */
  private void search(int first) {
    Ints path = new Ints();
    enter(first, path);
    while (path.size() > 0) {
      int edge = path.pop();
      int state = path.get(path.size() - 1);
      int[] edges = graph.edges(state);
      if (edge < edges.length) {
        int target = edges[edge + 1];
        boolean isNew = joins(edges[edge]) && discovered[target] == 0;
        path.add(isNew ? edge : edge + 2);
        if (isNew) {
          enter(target, path);
        } else if (joins(edges[edge]) && classes[target] == null) {
          lowest[state] = Math.min(lowest[state], lowest[target]);
        }
      } else if (lowest[path.pop()] == discovered[state]) {
        close(state);
      }
    }
  }

  private boolean joins(int move) {
    return merges && graph.moves().get(move).isTau();
  }

  private void enter(int state, Ints path) {
    DeepStack.stopIfInterrupted();
    discovered[state] = ++time;
    lowest[state] = time;
    open.add(state);
    path.add(state);
    path.add(0);
  }

  /** Makes a class of the root and the open states after it. No step in a circle drops a name. */
  private void close(int root) {
    startClass(root);
    boolean permutes = false;
    Deque<Integer> todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty()) {
      int state = todo.pop();
      Instance own = requireNonNull(classes[state]);
      int[] edges = graph.edges(state);
      for (int i = 0; i < edges.length; i += 2) {
        Instance known = classes[edges[i + 1]];
        if (joins(edges[i]) && (known == null || known.state() == own.state())) {
          int[] ofTarget = graph.moves().get(edges[i]).target();
          int[] names = Arrays.stream(own.names()).map(it -> Ints.indexOf(ofTarget, it)).toArray();
          if (known == null) {
            classes[edges[i + 1]] = new Instance(own.state(), names);
            todo.push(edges[i + 1]);
          } else {
            permutes |= !Arrays.equals(known.names(), names);
          }
        }
      }
    }
    for (int state = open.pop(); state != root; state = open.pop()) {
      if (permutes) {
        startClass(state);
      }
    }
  }

  private void startClass(int root) {
    classes[root] = new Instance(roots.size(), Ints.upTo(graph.sendable(root).length));
    roots.add(root);
  }

  private Partition partition(int[] states) {
    int[] first = new int[roots.size()];
    int[] next = new int[classes.length];
    Arrays.fill(first, -1);
    for (int state : states) {
      int number = requireNonNull(classes[state]).state();
      next[state] = first[number];
      first[number] = state;
    }
    int[][] edges = new int[roots.size()][];
    boolean[][] sendable = new boolean[roots.size()][];
    Ints found = new Ints();
    for (int number = 0; number < edges.length; number++) {
      DeepStack.stopIfInterrupted();
      found.clear();
      for (int state = first[number]; state >= 0; state = next[state]) {
        addEdges(state, found);
      }
      edges[number] = NamedGraph.distinct(found);
      sendable[number] = graph.sendable(roots.get(number));
    }
    return new Partition(new ListedGraph(edges, sendable, graph.moves()), classes);
  }

  private void addEdges(int state, Ints found) {
    int[] own = requireNonNull(classes[state]).names();
    int[] inClass = Arrays.stream(Ints.upTo(own.length)).map(it -> Ints.indexOf(own, it)).toArray();
    int[] edges = graph.edges(state);
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      Instance target =
          requireNonNull(classes[edges[i + 1]]).renamed(move.target()).renamed(inClass);
      found.add(
          graph.moves().number(move.label(), Ints.renamed(move.names(), inClass), target.names()));
      found.add(target.state());
    }
  }
}
