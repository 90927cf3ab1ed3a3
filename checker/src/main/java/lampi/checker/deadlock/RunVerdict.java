package lampi.checker.deadlock;

import org.jspecify.annotations.Nullable;

/**
 * Whether every schedule of a run ends well.
 *
 * @param answer {@code yes}, {@code no} or {@code unknown}
 * @param states how many states the search met
 * @param schedule for a no, one that does not
 */
public record RunVerdict(String answer, String reason, int states, @Nullable Schedule schedule) {
  public static RunVerdict unknown(String cause, int states) {
    return new RunVerdict("unknown", "No bad schedule was found. " + cause, states, null);
  }
}
