package lampi.view;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicBoolean;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;

/** A dump as text. Lines that are not actions or events start with {@code --}. */
public final class DumpText {
  private static final int NUMBER_WIDTH = 6;
  private static final int MESSAGE_END = 38;
  private static final int CAUSES_END = 54;

  private DumpText() {}

  /** With {@code bare}, only the actions are written, and none is cut, which makes a script. */
  public static void write(DumpReader dump, EventFilter selection, boolean bare, Writer out)
      throws IOException {
    EventCaptions captions = new EventCaptions();
    if (!bare) {
      line(
          out,
          "-- "
              + dump.header().run().source()
              + ": "
              + EventCaptions.settings(dump.header().run()));
    }
    AtomicBoolean any = new AtomicBoolean();
    boolean leftOut =
        selection.read(
            dump,
            (event, wanted) -> {
              if (wanted) {
                any.set(true);
                line(out, bare ? event.action().toString() : row(event, captions));
              }
            });
    if (leftOut) {
      line(out, "-- more events are past the limit");
    } else if (!bare && !any.get() && dump.events() > 0) {
      line(out, "-- no event passes the filters");
    }
    if (!bare || dump.isCutShort()) {
      line(out, "-- " + EventCaptions.summary(dump));
    }
  }

  private static String row(Event event, EventCaptions captions) {
    String number = Long.toString(event.number());
    StringBuilder row = new StringBuilder(" ".repeat(Math.max(0, NUMBER_WIDTH - number.length())));
    row.append(number).append("  ").append(event.kind());
    row.append(event.kind() == Event.Kind.IN ? "   " : "  ").append(event.action().brief());
    pad(row, MESSAGE_END);
    String separator = "after ";
    for (long cause : event.causes()) {
      row.append(separator).append(cause);
      separator = ", ";
    }
    pad(row, CAUSES_END);
    row.append(event.node());
    if (event.worker() != Event.NO_WORKER) {
      row.append('/').append(event.worker());
    }
    return row.append("  ").append(captions.place(event.place())).toString().stripTrailing();
  }

  private static void pad(StringBuilder row, int column) {
    row.append(" ".repeat(Math.max(2, column - row.length())));
  }

  private static void line(Writer out, String text) throws IOException {
    out.write(Phrases.printable(text) + "\n");
  }
}
