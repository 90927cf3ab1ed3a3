package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import lampi.calculus.text.InputFiles;
import lampi.calculus.text.OutputFile;
import lampi.settings.SettingsFiles;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * One use of the command line: its streams, its settings, and what it must close at its end. Ctrl-C
 * and SIGTERM interrupt the thread that runs the command.
 */
final class Invocation implements AutoCloseable {
  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final boolean ownsJvm;
  private final Deque<Runnable> cleanups = new ArrayDeque<>();
  private @Nullable Config settings;
  private @Nullable Deadline deadline;
  private volatile Duration grace = Duration.ofMillis(100);

  /**
   * @param ownsJvm whether the streams are the JVM's own, and the JVM ends with the command
   */
  Invocation(InputStream in, OutputStream out, OutputStream err, boolean ownsJvm) {
    this.in = in;
    this.out = new PrintStream(new BufferedOutputStream(new StandardOutput(out)), false, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    this.ownsJvm = ownsJvm;
    atEnd(InputFiles.collect()::close);
    if (ownsJvm) {
      // The shell may have opened a file as standard input.
      InputFiles.add("/dev/stdin");
    }
  }

  InputStream in() {
    return in;
  }

  /**
   * Standard output. It is buffered, and flushed at the end. A write to a closed pipe ends the
   * command.
   */
  PrintStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  /** Writes a text to a file, or to standard output if there is none. */
  void write(@Nullable OutputFile file, OutputFile.Content content) throws IOException {
    if (file == null) {
      content.encodeTo(out);
    } else {
      file.write(content);
    }
  }

  boolean ownsJvm() {
    return ownsJvm;
  }

  /** Whether standard error is a terminal. Java cannot tell, so the launcher sets a property. */
  boolean errIsTerminal() {
    return ownsJvm && Boolean.getBoolean("lampi.terminal");
  }

  /** The settings, overridden by the flags. They lack the defaults in the jars' reference.conf. */
  Config settings() {
    return Objects.requireNonNull(settings);
  }

  void configure(Config settings) {
    this.settings = settings;
    SettingsFiles.of(settings).forEach(InputFiles::add);
    if (ownsJvm) {
      LazyLogging.logFrom(SettingsReader.choice(settings, "lampi.log-level", Level.class));
    }
  }

  /**
   * Registers a cleanup, which runs however the command ends. The last one registered runs first.
   */
  void atEnd(Runnable cleanup) {
    cleanups.push(cleanup);
  }

  /** Interrupts the command after this long, so that it ends with status 3. Zero sets no limit. */
  void stopAfter(Duration time) {
    if (!time.isZero()) {
      deadline = new Deadline(time);
      atEnd(deadline::close);
    }
  }

  /** Takes back the limit of {@link #stopAfter}. */
  void liftDeadline() {
    if (deadline != null) {
      deadline.close();
    }
  }

  /** Why the command was interrupted. */
  CommandFailure interruption() {
    return deadline != null && deadline.hasPassed()
        ? deadline.failure()
        : new CommandFailure(ExitStatus.INTERRUPTED, "interrupted");
  }

  /** How long the JVM waits for the command to end, once a signal has interrupted it. */
  void graceOnInterrupt(Duration grace) {
    this.grace = grace;
  }

  Duration grace() {
    return grace;
  }

  @Override
  public void close() {
    try {
      out.flush();
    } finally {
      // Clear any interrupt: the command has stopped, and the cleanups must not be cut short.
      Thread.interrupted();
      while (!cleanups.isEmpty()) {
        cleanups.pop().run();
      }
    }
  }
}
