package lampi.cluster.setup;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a certificate stops being valid.
 *
 * @param subject the certificate, as a message names it
 */
public record Expiry(String subject, Instant time) {
  static final String REMEDY =
      "replace it, or write a whole new set with `lampi cluster init` into a new folder";

  private static final Duration NOTICE = Duration.ofDays(30);

  /** Returns a message that the certificate has expired, if it has. */
  public Optional<String> passed(Instant now) {
    return now.isAfter(time) ? Optional.of(subject + " expired at " + time) : Optional.empty();
  }

  /** Returns a warning if the certificate expires within 30 days or has expired. */
  public Optional<String> warning(Instant now) {
    if (Duration.between(now, time).compareTo(NOTICE) > 0) {
      return Optional.empty();
    }
    return Optional.of(passed(now).orElse(subject + " expires at " + time) + "; " + REMEDY);
  }
}
