package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/** The lines of a text that hold more than comments, and how they are indented. */
final class LineLayout {
  private LineLayout() {}

  /** Each from its first token to its end. */
  static List<Span> of(Source source) {
    List<Span> lines = new ArrayList<>();
    String text = source.text();
    int start = Whitespace.skip(text, 0, text.length());
    while (start < text.length()) {
      int lineEnd = text.indexOf('\n', start);
      int end = lineEnd < 0 ? text.length() : lineEnd;
      lines.add(new Span(source, start, end));
      start = Whitespace.skip(text, end, text.length());
    }
    return lines;
  }

  /**
   * The same, but a line takes in those after it that are indented further, that begin with a
   * closing parenthesis, or that are inside its square brackets or braces.
   */
  static List<Span> joined(Source source) {
    List<Span> joined = new ArrayList<>();
    int open = 0;
    for (Span line : of(source)) {
      int last = joined.size() - 1;
      boolean continues = open > 0 || source.text().startsWith(")", line.start());
      open = Math.max(0, open + opened(line));
      if (last >= 0 && (continues || indent(line) > indent(joined.get(last)))) {
        joined.set(last, new Span(source, joined.get(last).start(), line.end()));
      } else {
        joined.add(line);
      }
    }
    return joined;
  }

  /** How many more square brackets and braces a line opens than it closes. */
  private static int opened(Span line) {
    LambdaLexer lexer = new LambdaLexer(line);
    int open = 0;
    try {
      for (Token t = lexer.at(line.start()); t.kind() != Kind.END; t = lexer.at(t.end())) {
        open += t.kind() == Kind.OPEN_LIST || t.kind() == Kind.OPEN_BRACE ? 1 : 0;
        open -= t.kind() == Kind.CLOSE_LIST || t.kind() == Kind.CLOSE_BRACE ? 1 : 0;
      }
    } catch (BadInput notAToken) {
      // The parser reports it, unless it meets another error first.
    }
    return open;
  }

  static int indent(Span line) {
    return indent(line.source().text(), line.start());
  }

  /** The width of the blanks before a position, or -1 if more precedes it on its line. */
  static int indent(String text, int position) {
    int width = 0;
    for (int i = position - 1; i >= 0 && text.charAt(i) != '\n'; i--) {
      char c = text.charAt(i);
      if (!Whitespace.isBlank(c)) {
        return -1;
      }
      width += c == '\t' ? 8 : c == '\f' || Character.getType(c) == Character.FORMAT ? 0 : 1;
    }
    return width;
  }
}
