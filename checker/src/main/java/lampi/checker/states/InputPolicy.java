package lampi.checker.states;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the context sends to an input. It always sends a new name. If the process never uses that
 * name as a channel and never compares it, the name is <i>opaque</i>, and stands for any value at
 * all. So a search starts with every received name opaque. When one is tested after all, the policy
 * widens and the search starts again: where that name came in, the context now also sends the names
 * that it knows, and any data that it was compared with.
 */
public final class InputPolicy {
  /** An input receives at most so many different data at one position. */
  private static final int MOST_DATA = 32;

  /**
   * A position in the messages of one length on one free name, or on all the other names.
   *
   * @param channel as in a {@link Label}
   */
  record Position(int channel, int arity, int index) {}

  /** The policy has widened, so the states that were found with it are out of date. */
  private static final class Widened extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Widened() {
      super(null, null, false, false);
    }
  }

  private final boolean ground;
  private final boolean ignoresTests;
  private final Map<Position, Set<Object>> tested = new HashMap<>();

  /** Until some name is tested, states need not record where their names came in. */
  private boolean tracksPositions;

  private boolean frozen;

  /**
   * @param ground whether the context sends only new names, whatever the process does with them
   */
  public InputPolicy(boolean ground) {
    this(ground, ground);
  }

  private InputPolicy(boolean ground, boolean ignoresTests) {
    this.ground = ground;
    this.ignoresTests = ignoresTests;
  }

  /**
   * It sends only new names, where known ones would show no more. But it does not claim to cover
   * data.
   */
  public static InputPolicy namesSuffice() {
    return new InputPolicy(true, false);
  }

  /**
   * Whether a verdict is to hold only for new names, so that it does not matter how they are
   * tested.
   */
  boolean ignoresTests() {
    return ignoresTests;
  }

  /** Gives what a search finds, and starts it again whenever its policy widens. */
  public static <T> T untilStable(Supplier<T> search) {
    while (true) {
      try {
        return search.get();
      } catch (Widened widened) {
        // The next search sends more.
      }
    }
  }

  public boolean isGround() {
    return ground;
  }

  /** From now on it does not widen. That suits a search that only explains a difference. */
  public void freeze() {
    frozen = true;
  }

  /** Whether the context sends known names to some input. */
  public boolean sendsKnownNames() {
    return !tested.isEmpty();
  }

  boolean tracksPositions() {
    return tracksPositions;
  }

  boolean sendsKnownNames(Position position) {
    return tested.containsKey(position);
  }

  Set<Object> data(Position position) {
    return tested.getOrDefault(position, Set.of());
  }

  /**
   * Notes that a name from this position was tested, perhaps against data. Gives false if it will
   * not send those. Throws {@link Widened} if the context has more to send than before.
   */
  boolean test(@Nullable Position position, List<Object> data) {
    if (frozen
        || (position != null && sendsKnownNames(position) && data(position).containsAll(data))) {
      return true;
    } else if (ground || (position != null && data(position).size() >= MOST_DATA)) {
      return false;
    } else if (position != null) {
      tested.computeIfAbsent(position, any -> new LinkedHashSet<>()).addAll(data);
    }
    tracksPositions = true;
    throw new Widened();
  }
}
