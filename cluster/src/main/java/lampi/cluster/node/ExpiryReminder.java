package lampi.cluster.node;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import lampi.cluster.setup.Expiry;

/** Warns once a day in the last weeks of a certificate, and again as soon as it has expired. */
final class ExpiryReminder {
  private static final Duration INTERVAL = Duration.ofDays(1);

  private final Expiry expiry;
  private final Consumer<String> log;
  private Instant next = Instant.MIN;

  ExpiryReminder(Expiry expiry, Consumer<String> log) {
    this.expiry = expiry;
    this.log = log;
  }

  synchronized void tick(Instant now) {
    if (now.isAfter(next)) {
      expiry.warning(now).ifPresent(log);
      Instant tomorrow = now.plus(INTERVAL);
      boolean expiresFirst = !now.isAfter(expiry.time()) && tomorrow.isAfter(expiry.time());
      next = expiresFirst ? expiry.time() : tomorrow;
    }
  }
}
