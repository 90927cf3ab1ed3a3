package lampi.cli;

import com.typesafe.config.ConfigFactory;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import lampi.runtime.threads.Daemons;
import lampi.settings.SettingsReader;

/** The {@code lampi} program. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    prepareJvm();
    Daemons.start("lampi-preload", () -> preload(arguments));
    Invocation io =
        new Invocation(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            true);
    // Standard output is for results alone, whatever a library may print.
    System.setOut(io.err());
    System.setErr(io.err());

    Thread command = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(command, ended, io)));
    ExitStatus status = CommandDispatcher.run(io, List.of(arguments));
    ended.countDown();
    System.exit(status.code());
  }

  static void prepareJvm() {
    // Spares picocli the search for classes that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    LazyLogging.install();
  }

  /**
   * Loads the settings on another thread while the arguments are parsed, since they are needed
   * next.
   */
  private static void preload(String[] arguments) {
    SettingsReader.defaults();
    if (arguments.length > 0 && (arguments[0].equals("run") || arguments[0].equals("repl"))) {
      ConfigFactory.defaultReference();
    }
  }

  /** The shutdown hook. After a signal, the JVM ends with the signal's status once this returns. */
  private static void windDown(Thread command, CountDownLatch ended, Invocation io) {
    if (ended.getCount() > 0) {
      command.interrupt();
      try {
        if (!ended.await(io.grace().toMillis(), TimeUnit.MILLISECONDS)) {
          io.err().println("interrupted");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
