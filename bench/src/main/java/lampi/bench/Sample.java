package lampi.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A whole command's time, its peak of resident memory, and what it wrote on its two streams. */
record Sample(double seconds, double kilobytes, String output, String errors) {
  static final Path NO_INPUT = Path.of("/dev/null");

  private static final int ROUNDS = 3;

  /** The memory of this run, in millions of bytes. */
  double megabytes() {
    return kilobytes * 1024 / 1e6;
  }

  /** The time less that of a start. It is a millisecond at least, so that a ratio is positive. */
  double secondsAfter(Sample start) {
    return Math.max(0.001, seconds - start.seconds);
  }

  /** Gives the median run of each command. They take turns, and must all print the same. */
  static List<Sample> inTurns(Path input, List<List<String>> commands) {
    List<List<Sample>> samples =
        commands.stream().<List<Sample>>map(it -> new ArrayList<>()).toList();
    for (int i = 0; i < ROUNDS * commands.size(); i++) {
      List<String> command = commands.get(i % commands.size());
      Sample sample = of(command, input);
      samples.get(i % commands.size()).add(sample);
      if (sample.output().isEmpty() || !sample.output().equals(samples.get(0).get(0).output())) {
        throw new IllegalStateException(
            command + " did not print what " + commands.get(0) + " did");
      }
    }
    return samples.stream()
        .map(
            runs ->
                runs.stream()
                    .sorted(Comparator.comparingDouble(Sample::seconds))
                    .toList()
                    .get(ROUNDS / 2))
        .toList();
  }

  private static Sample of(List<String> command, Path input) {
    Path out = Measure.SCRATCH.resolve("job.out");
    Path errors = Measure.SCRATCH.resolve("job.err");
    Path memory = Measure.SCRATCH.resolve("job.memory");
    List<String> timed = new ArrayList<>(List.of("time", "-f", "%M", "-o", memory.toString()));
    timed.addAll(command);
    try {
      long start = System.nanoTime();
      int status =
          new ProcessBuilder(timed)
              .redirectInput(input.toFile())
              .redirectOutput(out.toFile())
              .redirectError(errors.toFile())
              .start()
              .waitFor();
      double seconds = Measurement.secondsSince(start);
      if (status != 0) {
        throw new IllegalStateException(command + " failed: " + Files.readString(errors));
      }
      return new Sample(
          seconds,
          Double.parseDouble(Files.readString(memory)),
          Files.readString(out),
          Files.readString(errors));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
