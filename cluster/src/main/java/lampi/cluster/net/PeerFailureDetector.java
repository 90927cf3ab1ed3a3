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
  private final int timeoutTicks;
  private final FailureDetector detector;
  private long now;
  private int silentTicks;
  private int graceTicks;

  public PeerFailureDetector(ClusterTimeouts timing, Duration timeout) {
    this.tickMillis = timing.heartbeat().toMillis();
    this.timeoutTicks = timing.ticks(timeout);
    this.detector =
        new DeadlineFailureDetector(
            FiniteDuration.create(timeout.toMillis(), TimeUnit.MILLISECONDS),
            FiniteDuration.create(tickMillis, TimeUnit.MILLISECONDS),
            new FailureDetector.Clock() {
              @Override
              public Object apply() {
                return now;
              }
            });
    detector.heartbeat();
  }

  public void heartbeat() {
    silentTicks = 0;
    detector.heartbeat();
  }

  /** Doubles the time allowed for a peer that has announced that it will be silent. */
  public void setGracePeriod(boolean announced) {
    graceTicks = announced ? timeoutTicks : 0;
  }

  public void tick() {
    silentTicks++;
    if (graceTicks > 0) {
      graceTicks--;
    } else {
      now += tickMillis;
    }
  }

  public boolean isAlive() {
    return detector.isAvailable();
  }

  /** Returns whether the peer has missed a heartbeat, and has not announced that it would. */
  public boolean isOverdue() {
    return silentTicks > 1 && graceTicks == 0;
  }

  /** Returns whether the peer has been heard from within the last third of the timeout. */
  public boolean isResponsive() {
    return silentTicks <= timeoutTicks / 3;
  }
}
