package lampi.view;

import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.DumpReader;

/** The captions that all views of a dump share. */
final class EventCaptions {
  /** The characters that are shown of one value, where a view gives the details of an event. */
  static final int LONGEST_DETAIL = 2_000;

  private static final int MOST_REMEMBERED = 100_000;

  /** Caches places, since finding a column takes time in proportion to the length of its line. */
  private final Map<Span, String> places = new HashMap<>();

  /** Such as {@code fib.lam:2:31}, or empty. */
  String place(Span span) {
    if (places.size() > MOST_REMEMBERED) {
      places.clear();
    }
    return span.isKnown() ? places.computeIfAbsent(span, Span::place) : "";
  }

  /** How many events there are, and how the run ended. Call it after the dump has been read. */
  static String summary(DumpReader dump) {
    boolean whole = dump.isCutShort() || dump.ending().isPresent();
    return (whole ? "" : "at least ")
        + Phrases.grouped(dump.events())
        + (dump.events() == 1 ? " event; " : " events; ")
        + dump.describeEnding();
  }

  /** How the program was run. */
  static String settings(DumpHeader.Run run) {
    StringJoiner text = new StringJoiner(", ");
    if (run.encoding() != null) {
      text.add("encoding " + run.encoding()).add("order " + run.order());
    }
    if (run.adapter() != null) {
      text.add("adapter " + run.adapter());
    }
    if (run.engine() != null) {
      text.add("engine " + run.engine());
    }
    text.add("lts " + run.lts());
    if (run.seed() != null) {
      text.add("seed " + run.seed());
    }
    return text + (run.visibleOnly() ? ", visible actions only" : "");
  }
}
