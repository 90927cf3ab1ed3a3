package lampi.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import lampi.cluster.setup.Expiry;
import org.junit.jupiter.api.Test;

class ExpiryReminderTest {
  @Test
  void aNodeWarnsDailyInTheLastThirtyDaysAndAtOnceAfterThem() {
    Instant end = Instant.parse("2036-03-01T12:00:00Z");
    List<String> log = new ArrayList<>();
    ExpiryReminder reminder = new ExpiryReminder(new Expiry("a.crt", end), log::add);
    for (Instant now = end.minus(Duration.ofDays(60));
        now.isBefore(end);
        now = now.plusSeconds(60)) {
      reminder.tick(now);
    }
    assertThat(log).hasSize(30).allMatch(line -> line.startsWith("a.crt expires at " + end));
    reminder.tick(end.plusSeconds(1));
    reminder.tick(end.plusSeconds(2));
    assertThat(log).hasSize(31).last().asString().startsWith("a.crt expired at " + end);
  }
}
