package lampi.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import lampi.Result;
import lampi.Run;
import lampi.calculus.text.Phrases;
import lampi.runtime.threads.Daemons;

/**
 * A line on the terminal that shows the progress of a long run or search. The run's output passes
 * through this stream, so that the line can be erased before anything is printed.
 */
final class ProgressLine extends OutputStream {
  private static final long FIRST_MILLIS = 1000;
  private static final long NEXT_MILLIS = 200;
  private static final String ERASE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final boolean wanted;
  private boolean shown;
  private boolean midLine;
  private boolean interrupted;

  ProgressLine(Invocation io, boolean wanted) {
    this.out = io.out();
    this.err = io.err();
    this.terminal = io.errIsTerminal();
    this.wanted = wanted && terminal;
  }

  /** Waits for the run's end. An interrupt stops the run, which then has a result too. */
  Result await(Run run) {
    long start = System.nanoTime();
    try {
      for (long pause = FIRST_MILLIS; ; pause = NEXT_MILLIS) {
        try {
          return run.get(pause, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (wanted) {
            show(start, Phrases.grouped(run.communications()) + " steps");
          }
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
      endLineAfterCtrlC();
      run.stop();
      return run.join();
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    } finally {
      erase();
    }
  }

  /** Makes a search on this thread, while another shows how many states it has met. */
  <T> T during(IntSupplier states, Supplier<T> search) {
    if (!wanted) {
      return search.get();
    }
    long start = System.nanoTime();
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(Daemons.named("lampi-progress"));
    Runnable tick =
        () -> {
          synchronized (this) {
            if (!timer.isShutdown()) {
              show(start, Phrases.largeCount(states.getAsInt(), "state"));
            }
          }
        };
    var unused =
        timer.scheduleWithFixedDelay(tick, FIRST_MILLIS, NEXT_MILLIS, TimeUnit.MILLISECONDS);
    try {
      return search.get();
    } finally {
      timer.shutdown();
      erase();
    }
  }

  /** Whether an interrupt came, even if too late to stop the run. */
  boolean wasInterrupted() {
    return interrupted;
  }

  /** On a terminal, starts a new line if the run's output stopped in the middle of one. */
  synchronized void endLine() {
    if (terminal && midLine) {
      midLine = false;
      err.println();
    }
  }

  /** Tells the user something, on a line of its own. */
  synchronized void note(String message) {
    erase();
    endLine();
    err.println(message);
  }

  private synchronized void show(long start, String done) {
    if (!midLine) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      shown = true;
      err.print(ERASE + seconds + "s, " + done + " (Ctrl-C stops) ");
    }
  }

  /**
   * A terminal echoes Ctrl-C as {@code ^C}. This ends that line, unless it is the progress line,
   * which is about to be erased.
   */
  private synchronized void endLineAfterCtrlC() {
    if (terminal && !shown) {
      err.println();
    }
  }

  private synchronized void erase() {
    if (shown) {
      shown = false;
      err.print(ERASE);
    }
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (length > 0) {
      synchronized (this) {
        erase();
        midLine = true;
      }
      // Outside the lock, as this may block.
      out.write(bytes, offset, length);
      out.flush();
      synchronized (this) {
        midLine = bytes[offset + length - 1] != '\n';
      }
    }
  }
}
