package lampi.view;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Label;
import lampi.calculus.trace.Origin;

/**
 * A dump as a Mermaid sequence diagram. The private channels that one binder makes share a
 * participant. An arrow starts at the channel whose message released the sender.
 */
public final class Mermaid {
  private static final String CONTEXT = "the context";
  private static final String PROCESS = "the process";

  private final Writer out;
  private final Map<String, String> hints = new HashMap<>();
  private final Map<String, Integer> participants = new HashMap<>();
  private final Recent<String> recent = new Recent<>();

  private Mermaid(Writer out) {
    this.out = out;
  }

  /** Says whether the limit left out an event. */
  public static boolean write(DumpReader dump, Selection selection, Writer out) throws IOException {
    out.write("sequenceDiagram\n");
    Mermaid diagram = new Mermaid(out);
    String context = diagram.participant(CONTEXT);
    boolean leftOut = selection.read(dump, diagram::event);
    out.write("  Note over " + context + ": " + escape(dump.describeEnding()) + "\n");
    return leftOut;
  }

  private void event(Event event, boolean wanted) throws IOException {
    Origin sender = event.sender();
    String from =
        event.kind() == Event.Kind.IN
            ? CONTEXT
            : sender == null ? lane(event.channel()) : recent.of(sender.step()).orElse(PROCESS);
    String to = event.kind() == Event.Kind.OUT ? CONTEXT : lane(event.channel());
    recent.add(event.kind() == Event.Kind.OUT ? from : to);
    if (wanted) {
      String arrow = participant(from) + (event.isVisible() ? "->>" : "-->>") + participant(to);
      out.write(
          "  " + arrow + ": " + event.number() + " " + escape(event.action().toString()) + "\n");
    }
  }

  private String lane(Label channel) {
    return channel instanceof Label.Private name
        ? hints.computeIfAbsent(name.hint(), hint -> hint + "#")
        : channel.toString();
  }

  private String participant(String lane) throws IOException {
    boolean isNew = participants.putIfAbsent(lane, participants.size()) == null;
    String id = "P" + participants.get(lane);
    if (isNew) {
      out.write("  participant " + id + " as " + escape(lane) + "\n");
    }
    return id;
  }

  /** Whatever Mermaid or HTML might read as markup becomes an entity code. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isLetterOrDigit(c) || " ,()@'".indexOf(c) >= 0) {
        escaped.appendCodePoint(c);
      } else {
        escaped.append('#').append(c).append(';');
      }
    }
    return escaped.toString();
  }
}
