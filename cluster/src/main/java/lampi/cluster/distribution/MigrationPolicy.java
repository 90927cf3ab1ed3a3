package lampi.cluster.distribution;

/**
 * Decides, for one node, whether having work of the run pays. That cannot be told from the
 * program's text, so the node measures it. The time that its threads run is a gain. The time that
 * it takes to write and read batches, and a fixed price for each, is a loss.
 *
 * <p>After stolen work that made a loss, the node waits three times as long as the last time before
 * it steals again. If the losses go on, it gives its work back.
 */
final class MigrationPolicy {
  /** About what the network's threads spend on one message, at one end. */
  private static final long BATCH_NANOS = 150_000;

  /** What a remote offer costs the worker that makes or takes it, which seems to be work. */
  private static final long OFFER_NANOS = 100;

  /** The other node has the same costs. */
  private static final int LOSS_WEIGHT = 2;

  /** A JVM's first batches are very slow, which says nothing about the program. */
  private static final long MOST_LOSS_AT_ONCE = 3_000_000;

  private static final long MOST_DEBT_NANOS = 12_000_000;

  /** Old gains excuse new losses only up to this, as programs have phases. */
  private static final long MOST_CREDIT_NANOS = 50_000_000;

  /** Relayed work is no gain for so long. By then the other node may well have found more. */
  private static final long RELAY_NANOS = 20_000_000;

  private static final int PAUSE_PER_LOSS = 10;
  private static final int PAUSE_GROWTH = 3;
  private static final long LONGEST_PAUSE_NANOS = 1_000_000_000;

  private long credit;
  private long uncounted;
  private long sinceIdle;
  private long pause;
  private long notBefore;

  MigrationPolicy(long now) {
    notBefore = now;
  }

  /** The node was idle. Work that is relayed by a node that has no other runs beside nothing. */
  void woke(boolean isRelayed) {
    uncounted = isRelayed ? RELAY_NANOS : 0;
  }

  void worked(long nanos) {
    add(Math.max(0, nanos - uncounted));
    uncounted = Math.max(0, uncounted - nanos);
  }

  void exchanged(int batches, int offers, long nanos) {
    add(
        -Math.min(
            MOST_LOSS_AT_ONCE,
            LOSS_WEIGHT * (nanos + BATCH_NANOS * batches + OFFER_NANOS * offers)));
  }

  private void add(long gain) {
    sinceIdle += gain;
    credit = Math.min(MOST_CREDIT_NANOS, credit + gain);
  }

  /** The work that this node stole has ended, or has gone elsewhere. */
  void ranOut(long now) {
    if (sinceIdle >= 0) {
      pause /= 2;
      notBefore = now;
    } else {
      pauseAfter(-sinceIdle, now);
    }
  }

  private void pauseAfter(long loss, long now) {
    pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(PAUSE_PER_LOSS * loss, PAUSE_GROWTH * pause));
    notBefore = now + pause;
  }

  /** A node that was idle has been given work. */
  void began() {
    sinceIdle = 0;
  }

  /** The time from which the node may steal. */
  long notBefore() {
    return notBefore;
  }

  boolean isWellInCredit() {
    return credit >= MOST_CREDIT_NANOS;
  }

  /** Whether the node is to give its work back now. If so, it waits long before it steals again. */
  boolean givesUp(long now) {
    if (credit > -MOST_DEBT_NANOS) {
      return false;
    }
    credit = 0;
    pauseAfter(MOST_DEBT_NANOS, now);
    return true;
  }
}
