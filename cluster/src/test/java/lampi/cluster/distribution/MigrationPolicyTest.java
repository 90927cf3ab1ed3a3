package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationPolicyTest {
  private static final long MILLI = 1_000_000;

  private final MigrationPolicy policy = new MigrationPolicy(0);

  @ParameterizedTest
  @CsvSource({"5000, false, false", "50, false, true", "5000, true, true"})
  void workIsGivenBackIfItIsShortOrRunsBesideNothing(long micros, boolean relayed, boolean back) {
    for (int trip = 0; trip < 100; trip++) {
      policy.woke(relayed);
      policy.worked(1000 * micros);
      policy.exchanged(2, 2, 0);
    }

    assertThat(policy.givesUp(0)).isEqualTo(back);
  }

  @Test
  void eachLosingStealMakesThePauseLongerAndAGainEndsIt() {
    long first = pauseAfterSteal(0);

    assertThat(first).isPositive();
    assertThat(pauseAfterSteal(0)).isGreaterThan(2 * first);
    assertThat(pauseAfterSteal(10 * MILLI)).isZero();
  }

  private long pauseAfterSteal(long worked) {
    policy.began();
    policy.worked(worked);
    policy.exchanged(2, 2, 0);
    policy.ranOut(0);
    return policy.notBefore();
  }
}
