package lampi.runtime.fused;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SharingPolicyTest {
  private static final long WINDOW = SharingPolicy.WINDOW_NANOS;
  private static final long SECOND = 1_000_000_000;

  private final SharingPolicy policy = new SharingPolicy(0, 1000);

  /** The part of a second that two workers spend side by side, with this share of overhead. */
  private double timeShared(long start, double overhead) {
    long shared = 0;
    for (long now = start; now < start + SECOND; now += WINDOW) {
      if (policy.allowsSharing(now)) {
        policy.ranBeside(now + WINDOW, WINDOW, (long) (overhead * WINDOW));
        shared += WINDOW;
      }
    }
    return (double) shared / SECOND;
  }

  @Test
  void threadsThatFightOverChannelsAreSeldomShared() {
    assertThat(timeShared(WINDOW, 0.8)).isBetween(0.001, 0.02);
  }

  @Test
  void independentThreadsStaySharedAlsoAfterAPhaseOfFighting() {
    assertThat(timeShared(WINDOW, 0.1)).isEqualTo(1);
    timeShared(WINDOW + SECOND, 0.8);
    assertThat(timeShared(WINDOW + 2 * SECOND, 0.1)).isGreaterThan(0.9);
  }

  @Test
  void onlyOneOfTwoFightingWorkersGivesUpItsThreads() {
    assertThat(policy.ranBeside(WINDOW, WINDOW, WINDOW)).isTrue();
    assertThat(policy.ranBeside(WINDOW + 10, WINDOW, WINDOW)).isFalse();
  }

  @Test
  void aWorkerThatRanOutGetsMoreThreadsButNeverMoreThanHalf() {
    assertThat(policy.threadsToGive(1000)).isEqualTo(1);
    for (int i = 0; i < 10; i++) {
      policy.ranOut(WINDOW, WINDOW, 0);
    }
    assertThat(policy.threadsToGive(1000)).isEqualTo(500);
  }
}
