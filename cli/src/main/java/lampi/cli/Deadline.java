package lampi.cli;

import java.time.Duration;
import lampi.runtime.threads.Daemons;
import lampi.settings.SettingValues;

/** Interrupts the thread that set it, when its time is up. */
final class Deadline implements AutoCloseable {
  private final Duration time;
  private final Thread command = Thread.currentThread();
  private final Thread timer;
  private volatile boolean passed;

  Deadline(Duration time) {
    this.time = time;
    timer = Daemons.start("lampi-deadline", this::await);
  }

  private void await() {
    try {
      Thread.sleep(time.toMillis());
      passed = true;
      command.interrupt();
    } catch (InterruptedException endedInTime) {
      Thread.currentThread().interrupt();
    }
  }

  boolean hasPassed() {
    return passed;
  }

  CommandFailure failure() {
    return new CommandFailure(
        ExitStatus.LIMIT, "stopped after " + SettingValues.of(time) + ", the limit of --timeout");
  }

  @Override
  public void close() {
    timer.interrupt();
  }
}
