package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueReader;
import lampi.calculus.syntax.Datum;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;

/**
 * Actions as {@code trace list} prints them, separated by semicolons or white space, with the place
 * of each. Comments start with {@code --} or {@code #}.
 */
public record ActionScript(List<Action> actions, List<Span> places) {
  /** An action, and where it is written. */
  public record Line(Action action, Span place) {}

  public static ActionScript parse(Source source) {
    return new Parser(source, "an output is `p<@1>`, and an input `@1(42, @2)`").script();
  }

  /**
   * Reads a line of a file that has one action on each, such as {@code put<5, "a">}. It gives
   * nothing for a blank line or a comment. Any other fault is a {@link BadInput} with its place.
   *
   * @param number that of the line, from 1
   */
  public static Optional<Line> parseLine(String file, int number, String line) {
    return new Parser(
            new Source(file, line, number), "write one message on a line, as in `put<5, \"a\">`")
        .line();
  }

  /** Whether the context sends anything but names. */
  public boolean sendsData() {
    return actions.stream()
        .filter(action -> !action.isOutput())
        .flatMap(action -> action.values().stream())
        .anyMatch(TraceValue.Data.class::isInstance);
  }

  private static final class Parser {
    /** The characters that begin a number, a text, an atom or a structure, and never a name. */
    private static final String STARTS_DATA = "0123456789-\":([{";

    private final String hint;

    private final Source source;
    private final String text;
    private int at;

    Parser(Source source, String hint) {
      this.hint = hint;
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

    Optional<Line> line() {
      int start = skipBlanks();
      if (start == text.length()) {
        return Optional.empty();
      }
      Action action = action();
      Span place = new Span(source, start, at);
      take(";");
      if (skipBlanks() < text.length()) {
        throw expected("the end of the line");
      }
      return Optional.of(new Line(action, place));
    }

    private Action action() {
      int start = at;
      TraceValue channel = label();
      if (channel instanceof TraceValue.Data) {
        throw new BadInput(new Span(source, start, at), "a channel must be a name", hint);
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
      if (start < text.length() && STARTS_DATA.indexOf(text.charAt(start)) >= 0) {
        return data();
      } else if (take("`")) {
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
        throw expected("a name or a value");
      } else if (word.equals("true") || word.equals("false")) {
        return new TraceValue.Data(Datum.of(word.equals("true")));
      }
      try {
        return name(word);
      } catch (Undefined e) {
        throw new BadInput(new Span(source, start, at), e.cause(), hint);
      }
    }

    private TraceValue data() {
      ValueReader reader = new ValueReader(text, at, text.length(), Parser::name);
      try {
        Object value = reader.value();
        at = reader.position();
        return TraceValue.of(value);
      } catch (MalformedValue e) {
        throw e.in(source, hint);
      }
    }

    private static TraceValue name(String word) {
      try {
        TraceValue name = TraceValueParser.name(word);
        if (name instanceof TraceValue.Private) {
          throw new Undefined("an action cannot have a private name");
        }
        return name;
      } catch (JsonObject.Malformed e) {
        throw new Undefined(Phrases.printable(String.valueOf(e.getMessage())));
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
      return new BadInput(span, "expected " + what, hint);
    }
  }
}
