package lampi.checker.bisimulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import lampi.checker.Side;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.NamedGraph;

/** A position of the game: a state of each side, with common numbers for the names they share. */
record StatePair(Instance left, Instance right) {
  static StatePair of(Side side, Instance own, Instance other) {
    return new StatePair(side.of(own, other), side.of(other, own));
  }

  Instance get(Side side) {
    return side.of(left, right);
  }

  /** Whether the two sides are one process, and so are in every relation. */
  boolean isIdentity() {
    return left.equals(right);
  }

  /** The names of the left, and then the other names of the right. */
  int[] names() {
    Ints names = new Ints();
    names.addAll(left.names());
    for (int name : right.names()) {
      names.place(name);
    }
    return names.toArray();
  }

  /** The pair with its {@link #names} numbered from 0. It stands for all renamings of the pair. */
  StatePair normalised() {
    if (left.names().length + right.names().length == 0) {
      return this;
    }
    int[] all = names();
    int[] ofRight = Arrays.stream(right.names()).map(name -> Ints.indexOf(all, name)).toArray();
    return new StatePair(
        new Instance(left.state(), Ints.upTo(left.names().length)),
        new Instance(right.state(), ofRight));
  }

  /** The names that one side holds and that the context may send. */
  int[] sendable(NamedGraph graph, Side side) {
    return sendable(graph, get(side));
  }

  static int[] sendable(NamedGraph graph, Instance instance) {
    int[] names = instance.names();
    if (names.length == 0) {
      return names;
    }
    boolean[] sendable = graph.sendable(instance.state());
    return IntStream.range(0, names.length).filter(i -> sendable[i]).map(i -> names[i]).toArray();
  }
}
