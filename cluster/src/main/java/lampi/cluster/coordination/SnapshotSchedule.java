package lampi.cluster.coordination;

/**
 * Decides when a run that is working is paused for a snapshot, so that snapshots take a small part
 * of its time whatever its size.
 *
 * <p>A <i>periodic</i> snapshot only bounds the work that a loss can cost. It may be as large as
 * the time since the last one has earned, and is given up if it is larger. A snapshot that outputs
 * wait for has no such limit, but after each the run works many times as long as it paused.
 */
final class SnapshotSchedule {
  /** The most bytes that a node may save at once. */
  static final int LARGEST = (int) Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** Saving takes about 40 ns for a byte, which is then 3% of the time. */
  private static final long NANOS_PER_EARNED_BYTE = 1_300;

  private static final int SMALLEST_LIMIT = 1 << 16;
  private static final int WORKING_PER_PAUSING = 15;
  private static final long MOST_FIXED_NANOS = 30_000_000;
  private static final long MOST_NANOS_PER_BYTE = 200;

  /** Time without snapshots counts up to this, so that a short dialogue never waits. */
  private static final long MOST_SAVED_UP_NANOS = 1_000_000_000;

  /** Events of more bytes get their snapshot whatever it costs. */
  private static final long MOST_HELD_BYTES = 8 << 20;

  private final long interval;
  private long since;
  private long period;
  private long notBefore;
  private long began;

  /** An interval of 0 means that there are no periodic snapshots. */
  SnapshotSchedule(long interval, long now) {
    this.interval = interval;
    period = interval;
    since = now;
    notBefore = now - MOST_SAVED_UP_NANOS;
  }

  /** The run goes on from a state that is saved. */
  void restart(long now) {
    since = now;
  }

  /** The time until the next snapshot, or {@link Long#MAX_VALUE} if none is planned. */
  long untilNext(long now, long heldBytes) {
    if (heldBytes > 0) {
      return heldBytes > MOST_HELD_BYTES ? 0 : notBefore - now;
    }
    return interval == 0 ? Long.MAX_VALUE : Math.max(since + period - now, notBefore - now);
  }

  int periodicLimit() {
    return (int)
        Math.min(LARGEST, Math.max(SMALLEST_LIMIT, (began - since) / NANOS_PER_EARNED_BYTE));
  }

  void paused(long now) {
    began = now;
    notBefore = now - notBefore > MOST_SAVED_UP_NANOS ? now - MOST_SAVED_UP_NANOS : notBefore;
  }

  /**
   * The pause has ended, with a snapshot or without. Time beyond what so many bytes can take went
   * into waiting for a slow node, and does not delay the next snapshot.
   */
  void pauseEnded(long now, long bytes) {
    notBefore +=
        WORKING_PER_PAUSING * Math.min(now - began, MOST_FIXED_NANOS + MOST_NANOS_PER_BYTE * bytes);
  }

  void taken(long now, long largestState) {
    since = now;
    period = Math.max(interval, 5 * largestState * NANOS_PER_EARNED_BYTE / 4);
  }

  void givenUp(long now) {
    period = Math.max(interval, 2 * (now - since));
  }
}
