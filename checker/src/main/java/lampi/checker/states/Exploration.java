package lampi.checker.states;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Visits all the states that some states can reach, breadth first. It can be stopped and resumed.
 */
public final class Exploration {
  private static final int MARGIN = 20;

  private final StateSpace space;
  private final Ints reached = new Ints();
  private final BitSet seen = new BitSet();
  private int done;
  private int levelEnd;
  private long depth;

  public Exploration(StateSpace space, Instance... starts) {
    this.space = space;
    for (Instance start : starts) {
      reach(start.state());
    }
    levelEnd = reached.size();
  }

  /** Goes on to the end, and gives the states. Gives null if some lie beyond the depth limit. */
  public int @Nullable [] finish() {
    for (; done < reached.size(); done++) {
      if (done == levelEnd) {
        levelEnd = reached.size();
        depth++;
      }
      if (isCut()) {
        return null;
      }
      int[] edges = space.edges(reached.get(done));
      for (int i = 1; i < edges.length; i += 2) {
        reach(edges[i]);
      }
    }
    return reached.toArray();
  }

  /**
   * Whether the latest state is larger than the first two together, as happens when there are
   * infinitely many.
   */
  public boolean isGrowing() {
    return sizeOf(reached.size() - 1)
        > sizeOf(0) + sizeOf(Math.min(1, reached.size() - 1)) + MARGIN;
  }

  private int sizeOf(int place) {
    return space.states.load(reached.get(place), new StandardForm()).size();
  }

  /** Whether it has come to the depth limit. */
  public boolean isCut() {
    return depth >= space.effort.limits.depth();
  }

  private void reach(int state) {
    if (!seen.get(state)) {
      seen.set(state);
      reached.add(state);
    }
  }
}
