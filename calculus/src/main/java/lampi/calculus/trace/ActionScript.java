package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Datum;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;

/**
 * Actions as {@code trace list} prints them, separated by semicolons or white space, with the place
 * of each. Comments start with {@code --} or {@code #}.
 */
public record ActionScript(List<Action> actions, List<Span> places) {
  public static ActionScript parse(Source source) {
    return new Parser(source).script();
  }

  /** Whether the context sends an integer or a boolean. */
  public boolean sendsData() {
    return actions.stream()
        .filter(action -> !action.isOutput())
        .flatMap(action -> action.values().stream())
        .anyMatch(TraceValue.Data.class::isInstance);
  }

  private static final class Parser {
    private static final String HINT = "an output is `p<@1>`, and an input `@1(42, @2)`";

    private final Source source;
    private final String text;
    private int at;

    Parser(Source source) {
      this.source = source;
      this.text = source.text();
    }

    ActionScript script() {
      List<Action> actions = new ArrayList<>();
      List<Span> places = new ArrayList<>();
      while (skipBlanks() < text.length()) {
        if (!take(";") && !take("(empty)")) {
          int start = at;
          actions.add(action());
          places.add(new Span(source, start, at));
        }
      }
      return new ActionScript(List.copyOf(actions), List.copyOf(places));
    }

    private Action action() {
      int start = at;
      TraceValue channel = label();
      if (channel instanceof TraceValue.Data) {
        throw new BadInput(new Span(source, start, at), "a channel must be a name", HINT);
      }
      boolean isOutput = take("<");
      if (!isOutput && !take("(")) {
        throw expected("`<` or `(`");
      }
      String closing = isOutput ? ">" : ")";
      List<TraceValue> values = new ArrayList<>();
      while (!take(closing)) {
        if (!values.isEmpty() && !take(",")) {
          throw expected("`,` or `" + closing + "`");
        }
        values.add(label());
      }
      return new Action(isOutput, channel, List.copyOf(values));
    }

    private TraceValue label() {
      int start = skipBlanks();
      if (take("`")) {
        at = Math.max(at, text.indexOf('`', at) + 1);
      } else {
        while (at < text.length()
            && !Whitespace.isBlank(text.charAt(at))
            && "<>(),;#".indexOf(text.charAt(at)) < 0) {
          at++;
        }
      }
      String word = text.substring(start, at);
      if (word.isEmpty()) {
        throw expected("a name, a number or a boolean");
      } else if (word.equals("true") || word.equals("false")) {
        return new TraceValue.Data(Datum.of(word.equals("true")));
      } else if (word.matches("-?[0-9]++")) {
        return new TraceValue.Data(Datum.integer(word));
      }
      try {
        return TraceValueParser.name(word);
      } catch (JsonObject.Malformed e) {
        throw new BadInput(new Span(source, start, at), String.valueOf(e.getMessage()), HINT);
      }
    }

    private boolean take(String symbol) {
      boolean found = text.startsWith(symbol, skipBlanks());
      at += found ? symbol.length() : 0;
      return found;
    }

    private int skipBlanks() {
      at = Whitespace.skip(text, at, text.length());
      return at;
    }

    private BadInput expected(String what) {
      Span span = new Span(source, at, Math.min(at + 1, text.length()));
      return new BadInput(span, "expected " + what, HINT);
    }
  }
}
