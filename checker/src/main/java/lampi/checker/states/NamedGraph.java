package lampi.checker.states;

import java.util.Arrays;

/** Numbered states that hold public names, and the moves between them. */
public interface NamedGraph {
  /** The transitions of a state: a move's number, then its target, and so on. Do not change it. */
  int[] edges(int state);

  /** For each public name of a state, whether the context may send it back. Do not change it. */
  boolean[] sendable(int state);

  Moves moves();

  /** The same transitions without repetitions, given as in {@link #edges}. */
  static int[] distinct(Ints edges) {
    long[] packed = new long[edges.size() / 2];
    Arrays.setAll(packed, i -> (long) edges.get(2 * i) << 32 | edges.get(2 * i + 1));
    Arrays.sort(packed);
    edges.clear();
    for (int i = 0; i < packed.length; i++) {
      if (i == 0 || packed[i] != packed[i - 1]) {
        edges.add((int) (packed[i] >>> 32));
        edges.add((int) packed[i]);
      }
    }
    return edges.toArray();
  }
}
