package lampi.cluster.net;

import akka.remote.DeadlineFailureDetector;
import akka.remote.FailureDetector;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lampi.cluster.setup.ClusterTimeouts;
import scala.concurrent.duration.FiniteDuration;

/**
 * Akka's failure detector for one peer, on a clock that only ticks move. Time in which this JVM was
 * itself paused or starved is therefore not held against the peer. It is not thread-safe.
 */
public final class PeerFailureDetector {
  private final long tickMillis;
  private final int patience;
  private final FailureDetector detector;
  private long now;
  private int silentTicks;
  private int excusedTicks;

  public PeerFailureDetector(ClusterTimeouts timing, Duration patience) {
    this.tickMillis = timing.heartbeat().toMillis();
    this.patience = timing.ticks(patience);
    this.detector =
        new DeadlineFailureDetector(
            FiniteDuration.create(patience.toMillis(), TimeUnit.MILLISECONDS),
            FiniteDuration.create(tickMillis, TimeUnit.MILLISECONDS),
            new FailureDetector.Clock() {
              @Override
              public Object apply() {
                return now;
              }
            });
    detector.heartbeat();
  }

  public void heard() {
    silentTicks = 0;
    detector.heartbeat();
  }

  /** A peer that has announced a silence gets twice the time. */
  public void excuse(boolean announced) {
    excusedTicks = announced ? patience : 0;
  }

  public void tick() {
    silentTicks++;
    if (excusedTicks > 0) {
      excusedTicks--;
    } else {
      now += tickMillis;
    }
  }

  public boolean isAlive() {
    return detector.isAvailable();
  }

  /** Whether it has answered lately, so that there is no reason to doubt it. */
  public boolean isPrompt() {
    return silentTicks <= patience / 3;
  }
}
