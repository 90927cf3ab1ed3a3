package lampi.calculus.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored dump of each format version. They must read the same for ever, so they are never
 * rewritten.
 */
final class Sample {
  static final String PROCESS = "new c. (c<7, true> | c(n, b). new d. out<n, d>. d(x))\n";

  static final String PROCESS_WITH_DATA =
      "new c. (c<(:go, [c]), 1.5> | c((_, xs), n). out<{\"é\" = xs}, \"@1\">. in(v))\n";

  private Sample() {}

  static String text() {
    return text(1);
  }

  static String text(int version) {
    try (var in = Sample.class.getResourceAsStream("version-" + version + ".jsonl")) {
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
