package lampi.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A whole command that was given only so much time. If it was stopped, its time is the cap. */
record CappedRun(double seconds, boolean stopped, int status, String output) {
  /** Runs in a folder of its own, because pisim22 deletes {@code tmp} in its working folder. */
  static CappedRun of(List<String> command, double capSeconds) {
    try {
      Path folder = Files.createDirectories(Measure.SCRATCH.resolve("capped"));
      Path out = folder.resolve("out");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectInput(Sample.NO_INPUT.toFile())
              .redirectOutput(out.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (!process.waitFor((long) (1e9 * capSeconds), TimeUnit.NANOSECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        return new CappedRun(capSeconds, true, process.destroyForcibly().waitFor(), "");
      }
      double seconds = Measurement.secondsSince(start);
      return new CappedRun(seconds, false, process.exitValue(), Files.readString(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  String time() {
    return (stopped ? "over " : "") + RatioTable.time(seconds);
  }
}
