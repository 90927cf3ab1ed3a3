package lampi.cluster.node;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import lampi.cluster.setup.Expiry;

/** Warns of a certificate's expiry once a day in its last weeks, and at once when it has come. */
final class ExpiryReminder {
  private static final Duration INTERVAL = Duration.ofDays(1);

  private final Expiry expiry;
  private final Consumer<String> journal;
  private Instant next = Instant.MIN;

  ExpiryReminder(Expiry expiry, Consumer<String> journal) {
    this.expiry = expiry;
    this.journal = journal;
  }

  synchronized void tick(Instant now) {
    if (now.isAfter(next)) {
      expiry.warning(now).ifPresent(journal);
      Instant tomorrow = now.plus(INTERVAL);
      boolean expiresFirst = !now.isAfter(expiry.time()) && tomorrow.isAfter(expiry.time());
      next = expiresFirst ? expiry.time() : tomorrow;
    }
  }
}
