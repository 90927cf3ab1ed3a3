package lampi.view;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;

/**
 * A dump as a Mermaid sequence diagram. The private channels that one binder makes share a
 * participant. An arrow starts at the channel whose message released the sender.
 */
public final class Mermaid {
  private static final String CONTEXT = "the context";
  private static final String PROCESS = "the process";

  /** Mermaid's default {@code maxTextSize}, in UTF-16 units. It draws no longer text. */
  private static final int MOST_CHARACTERS = 50_000;

  /**
   * Longer captions are cut. An event has at most three captions and the ending has one, so a
   * diagram of one event always fits in Mermaid's limit.
   */
  private static final int LONGEST_CAPTION = 10_000;

  /**
   * The characters reserved for the ending, since with {@code --limit} it may differ from the
   * dump's.
   */
  private static final int OTHER_ENDING = 50;

  private final Writer out;
  private long characters;

  /** The length of the text after each event, for as long as that is within Mermaid's limit. */
  private final List<Long> lengths = new ArrayList<>();

  private final Map<String, String> hints = new HashMap<>();
  private final Map<String, Integer> participants = new HashMap<>();
  private final RecentEvents<String> recent = new RecentEvents<>();

  private Mermaid(Writer out) {
    this.out = out;
  }

  /**
   * Writes the diagram, and returns whether the limit left out an event. If it is too long for
   * Mermaid, a note says so.
   */
  public static boolean write(
      DumpReader dump, EventFilter selection, Writer out, Consumer<String> notes)
      throws IOException {
    Mermaid diagram = new Mermaid(out);
    diagram.line("sequenceDiagram");
    String context = diagram.participant(CONTEXT);
    boolean leftOut = selection.read(dump, diagram::event);
    String ending = "  Note over " + context + ": " + escape(dump.describeEnding());
    diagram.line(ending);
    if (diagram.characters > MOST_CHARACTERS) {
      notes.accept(diagram.advice(Math.max(ending.length() + 1, OTHER_ENDING)));
    }
    return leftOut;
  }

  private String advice(int ending) {
    long fitting = lengths.stream().filter(length -> length + ending <= MOST_CHARACTERS).count();
    return ("Mermaid draws at most %s characters unless its maxTextSize is raised, and this"
            + " diagram has %s; --limit %d gives one that fits, and --from chooses where it starts")
        .formatted(Phrases.grouped(MOST_CHARACTERS), Phrases.grouped(characters), fitting);
  }

  private void line(String text) throws IOException {
    out.write(text + "\n");
    characters += text.length() + 1;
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
      line("  " + arrow + ": " + event.number() + " " + escape(event.action().brief()));
      if (characters <= MOST_CHARACTERS) {
        lengths.add(characters);
      }
    }
  }

  private String lane(TraceValue channel) {
    return channel instanceof TraceValue.Private name
        ? hints.computeIfAbsent(name.hint(), hint -> hint + "#")
        : channel.toString();
  }

  private String participant(String lane) throws IOException {
    boolean isNew = participants.putIfAbsent(lane, participants.size()) == null;
    String id = "P" + participants.get(lane);
    if (isNew) {
      line("  participant " + id + " as " + escape(lane));
    }
    return id;
  }

  /** Whatever Mermaid or HTML might read as markup becomes an entity code. A huge text is cut. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (escaped.length() >= LONGEST_CAPTION) {
        return escaped.append('…').toString();
      } else if (Character.isLetterOrDigit(c) || " ,()@'".indexOf(c) >= 0) {
        escaped.appendCodePoint(c);
      } else {
        escaped.append('#').append(c).append(';');
      }
    }
    return escaped.toString();
  }
}
