package lampi.cluster.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SnapshotScheduleTest {
  private static final long SECOND = 1_000_000_000;

  private final SnapshotSchedule schedule = new SnapshotSchedule(SECOND, 0);

  @Test
  void waitingForASilentNodeDoesNotHoldLaterOutputsBack() {
    pause(SECOND, 6 * SECOND, 1000);

    assertThat(schedule.untilNext(6 * SECOND, 10)).isNotPositive();
  }

  @Test
  void aLargeSnapshotIsFollowedByManyTimesAsMuchWork() {
    pause(SECOND, 2 * SECOND, 20 << 20);

    assertThat(schedule.untilNext(2 * SECOND, 10)).isGreaterThan(10 * SECOND);
    assertThat(schedule.untilNext(2 * SECOND, 0)).isGreaterThan(20 * SECOND);
  }

  @Test
  void aSnapshotThatWasGivenUpIsTriedLaterWithAHigherLimit() {
    schedule.paused(SECOND);
    int first = schedule.periodicLimit();
    schedule.givenUp(SECOND);

    assertThat(schedule.untilNext(SECOND, 0)).isEqualTo(SECOND);
    schedule.paused(2 * SECOND);
    assertThat(schedule.periodicLimit()).isGreaterThanOrEqualTo(2 * first);
  }

  private void pause(long from, long to, long bytes) {
    schedule.paused(from);
    schedule.taken(to, bytes);
    schedule.pauseEnded(to, bytes);
  }
}
