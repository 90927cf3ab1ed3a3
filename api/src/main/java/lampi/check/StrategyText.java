package lampi.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.StateGraph;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Action;
import lampi.checker.WinningStrategy;
import lampi.settings.SettingValues;

/** Writes the winning moves of a bisimulation game, for people and as JSON. */
final class StrategyText {
  /** A play is cut after so many lines. */
  private static final int MOST_LINES = 120;

  /** In JSON it is cut at this depth, which common readers accept. */
  private static final int DEEPEST = 200;

  private static final int MOST_OFFERS = 4;

  private final StringBuilder text = new StringBuilder();
  private int lines;

  private StrategyText() {}

  static String of(WinningStrategy strategy) {
    StrategyText writer = new StrategyText();
    writer.text.append("These moves win the bisimulation game, whatever the answers:\n");
    writer.write(strategy, "  ", 1);
    return writer.text + (writer.lines > MOST_LINES ? "  … (the play goes on)\n" : "");
  }

  /** The indentation grows only where there are several answers. */
  private void write(WinningStrategy first, String indent, int firstRound) {
    if (lines > MOST_LINES) {
      return;
    }
    int round = firstRound;
    WinningStrategy move = first;
    for (; move.replies().size() == 1 && move.omitted() == 0; move = move.replies().get(0).next()) {
      String answer = answer(move.replies().get(0));
      line(
          indent
              + round++
              + ". "
              + move(move)
              + ", and the "
              + move.side().other()
              + " can only "
              + answer
              + ".");
    }
    String start = indent + round + ". " + move(move) + ", and the " + move.side().other();
    if (move.replies().isEmpty()) {
      line(start + " has no answer.");
      return;
    }
    line(start + " has " + (move.replies().size() + move.omitted()) + " answers.");
    for (WinningStrategy.Reply reply : move.replies()) {
      line(indent + "   It can " + answer(reply) + ":");
      write(reply.next(), indent + "     ", round + 1);
    }
    if (move.omitted() > 0) {
      line(indent + "   The " + Phrases.count(move.omitted(), "other answer") + " would lose too.");
    }
  }

  private void line(String line) {
    if (++lines <= MOST_LINES) {
      text.append(line).append('\n');
    }
  }

  private static String move(WinningStrategy move) {
    Action action = move.action();
    return "The "
        + move.side()
        + (action == null ? " takes an internal step" : " does " + action.brief());
  }

  private static String answer(WinningStrategy.Reply reply) {
    List<String> offers = reply.offers();
    String state =
        offers.isEmpty()
            ? "nothing"
            : String.join(" + ", offers.subList(0, Math.min(offers.size(), MOST_OFFERS)))
                + (offers.size() > MOST_OFFERS ? " + …" : "");
    boolean steps = reply.steps().stream().anyMatch(Optional::isEmpty);
    String verb = reply.steps().isEmpty() ? "stay in" : steps ? "step to" : "go to";
    return verb + " a state that offers " + state;
  }

  static void write(JsonGenerator json, WinningStrategy move, int depth) throws IOException {
    json.writeStartObject();
    json.writeStringField("side", SettingValues.of(move.side()));
    json.writeStringField("move", step(Optional.ofNullable(move.action())));
    json.writeArrayFieldStart("answers");
    List<WinningStrategy.Reply> shown = depth < DEEPEST ? move.replies() : List.of();
    for (WinningStrategy.Reply reply : shown) {
      json.writeStartObject();
      Finding.strings(json, "steps", reply.steps().stream().map(StrategyText::step).toList());
      Finding.strings(json, "offers", reply.offers());
      json.writeFieldName("next");
      write(json, reply.next(), depth + 1);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("omitted", move.omitted() + move.replies().size() - shown.size());
    json.writeEndObject();
  }

  private static String step(Optional<Action> action) {
    return action.map(Action::toString).orElse(StateGraph.TAU);
  }
}
