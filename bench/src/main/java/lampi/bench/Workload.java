package lampi.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A program at one size, and the result that it must give. */
record Workload(Path file, long size, String expected) {
  static final Path HOME = Path.of(System.getProperty("lampi.home"));

  static final Workload FIB = of("fib.lam", 38, 39088169);
  static final Workload TAK = of("closures/tak.lam", 10, 11);
  static final Workload QUEENS = of("queens.lam", 12, 14200);
  static final Workload CHURCH = of("church.lam", 16, 43046721);

  /** Sizes at which a process for each name takes about a second. */
  static final List<Workload> SMALL =
      List.of(
          of("fib.lam", 23, 28657),
          of("closures/tak.lam", 6, 7),
          of("ackermann.lam", 5, 253),
          of("queens.lam", 7, 40),
          of("closures/mergesort.lam", 600, 999981729),
          of("church.lam", 10, 59049),
          of("closures/interpreter.lam", 14, 377),
          of("ring.pi", 10_000, 1_000_000),
          of("cell.pi", 40_000, 320_000));

  static Workload of(String program, long size, long expected) {
    return new Workload(HOME.resolve("bench/programs").resolve(program), size, "" + expected);
  }

  String name() {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }

  String text() {
    try {
      return Files.readString(file).replace("SIZE", Long.toString(size));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the program with its size filled in, and returns the path of that file. */
  String writeSized() {
    return Measure.write(file.getFileName().toString(), text()).toString();
  }

  @Override
  public String toString() {
    return size == 0 ? name() : name() + " " + size;
  }
}
