package lampi.calculus.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored dump of format version 1. It must read the same for ever, so it is never rewritten.
 */
final class Sample {
  static final String PROCESS = "new c. (c<7, true> | c(n, b). new d. out<n, d>. d(x))\n";

  private Sample() {}

  static String text() {
    try (var in = Sample.class.getResourceAsStream("version-1.jsonl")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each event of a dump in brief, and then its ending. */
  static List<String> read(Path file) {
    try (DumpReader reader = DumpReader.open(file)) {
      List<String> lines = new ArrayList<>();
      for (Event event = reader.next(); event != null; event = reader.next()) {
        lines.add(
            event.kind()
                + " "
                + event.action()
                + " "
                + event.causes()
                + " "
                + event.place().place());
      }
      lines.add(reader.describeEnding());
      return lines;
    }
  }
}
