package lampi.cli;

import java.time.Duration;
import lampi.settings.Words;

/** Interrupts the thread that set it, when its time is up. */
final class Deadline implements AutoCloseable {
  private final Duration time;
  private final Thread command = Thread.currentThread();
  private final Thread timer = new Thread(this::await, "lampi-deadline");
  private volatile boolean passed;

  private Deadline(Duration time) {
    this.time = time;
  }

  static Deadline after(Duration time) {
    Deadline deadline = new Deadline(time);
    deadline.timer.setDaemon(true);
    deadline.timer.start();
    return deadline;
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

  Failure failure() {
    return new Failure(
        Status.LIMIT, "stopped after " + Words.of(time) + ", the limit of --timeout");
  }

  @Override
  public void close() {
    timer.interrupt();
  }
}
