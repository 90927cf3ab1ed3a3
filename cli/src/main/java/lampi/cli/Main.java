package lampi.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The {@code lampi} program. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    prepareJvm();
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
    Status status = Frame.run(io, List.of(arguments));
    ended.countDown();
    System.exit(status.code());
  }

  static void prepareJvm() {
    // Spares picocli the search for classes that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    LazyLogging.install();
  }

  /** After a signal the JVM ends when this returns, with the signal's own status. */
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
