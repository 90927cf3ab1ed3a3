package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Divides internal steps into inert steps and choices. An inert step disables no other step and no
 * other step disables it, so making it at once loses no trace. Only the choices need a search.
 */
final class StepScheduler {
  /**
   * The states of this many consecutive steps are compared, to find a thread that repeats a cycle.
   */
  private static final int LONGEST_CYCLE = 48;

  /** Larger configurations are not checked for cycles, as a comparison takes time in their size. */
  private static final int LARGEST_COMPARED = 256;

  /**
   * The steps that are inert because the program is an encoded term. Its steps never compete with
   * each other. They compete with the context only for a message to a server whose name gets out.
   */
  enum Inert {
    NONE,
    /** Those on a name that is read once and then forgotten. */
    CONTINUATIONS,
    /** Those on a private name, as no server's name gets out while a message waits for it. */
    PRIVATE,
    /** All, as the context is known not to listen to a server's name. */
    ALL
  }

  private final Inert known;

  StepScheduler(Inert known) {
    this.known = known;
  }

  /**
   * Makes inert steps until there are none, and gives their number. A thread that is found to
   * repeat a cycle is dropped. Threads that still run at the limit are dropped too, and the
   * configuration is then marked as cut.
   */
  long settle(Configuration configuration, long limit) {
    Set<String> seen = new HashSet<>();
    long nextWatch = LONGEST_CYCLE;
    long watchedUntil = 0;
    long steps = 0;
    for (TraceValue channel = inert(configuration);
        channel != null;
        channel = inert(configuration)) {
      if (steps == nextWatch) {
        configuration.collect();
        seen.clear();
        watchedUntil = configuration.size() <= LARGEST_COMPARED ? steps + LONGEST_CYCLE : 0;
        nextWatch *= 8;
      }
      if (steps < watchedUntil && !isOnlyInert(configuration, channel)) {
        watchedUntil = 0;
      }
      if (steps < watchedUntil && !seen.add(NormalForm.of(configuration))) {
        configuration.abandon(channel);
      } else if (steps >= limit) {
        configuration.abandon(channel);
        configuration.cut = true;
      } else {
        configuration.communicate(channel);
        steps++;
      }
    }
    return steps;
  }

  /** The configurations after each internal step. */
  static List<Configuration> choices(Configuration configuration) {
    return choices(configuration, configuration.ready());
  }

  /** The configurations after each internal step at one of these channels. */
  static List<Configuration> choices(Configuration configuration, Collection<TraceValue> channels) {
    List<Configuration> next = new ArrayList<>();
    for (TraceValue channel : channels) {
      List<Prefix> inputs = distinct(configuration.waiting(channel, false));
      for (Prefix output : distinct(configuration.waiting(channel, true))) {
        for (Prefix input : inputs) {
          if (!output.excludes(input)) {
            Configuration copy = new Configuration(configuration);
            copy.communicate(output, input);
            next.add(copy);
          }
        }
      }
    }
    return next;
  }

  /** An upper bound on the number of {@link #choices}, far cheaper than building them. */
  static long countChoices(Configuration configuration) {
    long count = 0;
    for (TraceValue channel : configuration.ready()) {
      count +=
          (long) distinct(configuration.waiting(channel, true)).size()
              * distinct(configuration.waiting(channel, false)).size();
    }
    return count;
  }

  /** One of each set of equal prefixes at a channel. Branches of different choices differ. */
  static List<Prefix> distinct(Collection<Prefix> prefixes) {
    Set<List<Object>> seen = new HashSet<>();
    return prefixes.stream()
        .filter(p -> seen.add(List.of(p.shape(), p.held(), p.isBranch() ? p.choice() : "lone")))
        .toList();
  }

  private boolean isOnlyInert(Configuration configuration, TraceValue channel) {
    return configuration.waiting(channel, true).size() == 1
        && configuration.ready().stream()
            .noneMatch(other -> !other.equals(channel) && isInertByEncoding(configuration, other));
  }

  /** A ready channel whose next step is inert, or null if there is none. */
  @Nullable TraceValue inert(Configuration configuration) {
    TraceValue sealed = null;
    int pairs = 0;
    for (TraceValue channel : configuration.ready()) {
      configuration.budget().spend(1);
      if (isInertByEncoding(configuration, channel)) {
        return channel;
      }
      if (configuration.isSealed(channel)) {
        sealed = channel;
        pairs += configuration.waiting(channel, true).size();
        pairs += configuration.waiting(channel, false).size() - 1;
      }
    }
    // Until the one step among the sealed names is made, nothing else can happen to them.
    return pairs == 1 && sealed != null && !withdrawsBranches(configuration, sealed)
        ? sealed
        : null;
  }

  /** Whether the one step at this channel decides a choice. */
  private static boolean withdrawsBranches(Configuration configuration, TraceValue channel) {
    return configuration.waiting(channel, true).iterator().next().isBranch()
        || configuration.waiting(channel, false).iterator().next().isBranch();
  }

  private boolean isInertByEncoding(Configuration configuration, TraceValue channel) {
    return switch (known) {
      case NONE -> false;
      case CONTINUATIONS -> {
        Prefix input = configuration.waiting(channel, false).iterator().next();
        yield !configuration.publicNames.isPublic(channel)
            && !input.replicated
            && !input.names().contains(channel);
      }
      case PRIVATE -> !configuration.publicNames.isPublic(channel);
      case ALL -> true;
    };
  }
}
