package lampi.calculus.pifra;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;

/**
 * Reads the tokens of a pifra text, one at a time. A name is ASCII letters and digits, perhaps
 * after one {@code _}. No name is reserved but {@code 0}. Every other token is one character.
 */
final class PifraLexer {
  private static final String SYMBOLS = "'[]$+()<>,!=|.";

  private final Source source;
  private final String input;
  private boolean atName;
  private int start;
  private int end;
  private int previousEnd;

  /** A lexer that stands before the first token. */
  PifraLexer(Source source) {
    this.source = source;
    this.input = source.text();
  }

  /** A lexer at the same token, with which a parser can look ahead. */
  PifraLexer(PifraLexer original) {
    this(original.source);
    atName = original.atName;
    start = original.start;
    end = original.end;
    previousEnd = original.previousEnd;
  }

  boolean atName() {
    return atName;
  }

  boolean atEnd() {
    return start == input.length();
  }

  boolean at(char symbol) {
    return !atName && !atEnd() && input.charAt(start) == symbol;
  }

  String text() {
    return input.substring(start, end);
  }

  int start() {
    return start;
  }

  Span span() {
    return atEnd() ? since(previousEnd) : new Span(source, start, end);
  }

  /** From an offset to the end of the last token taken. */
  Span since(int from) {
    return new Span(source, from, previousEnd);
  }

  boolean take(char symbol) {
    boolean found = at(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(char symbol, String hint) {
    if (!take(symbol)) {
      throw expected("`" + symbol + "`", hint);
    }
  }

  /** Takes a name, and gives its text. */
  String name(String hint) {
    if (!atName) {
      throw expected("a name", at('0') ? "`0` is a process, so call this name `_0`" : hint);
    }
    String name = text();
    advance();
    return name;
  }

  BadInput expected(String what, String hint) {
    String found = atEnd() ? "the end of the text" : "`" + Phrases.brief(text()) + "`";
    return new BadInput(span(), "expected " + what + ", but found " + found, hint);
  }

  void advance() {
    previousEnd = end;
    start = Whitespace.skip(input, end, input.length());
    boolean touchesName = atName && start == previousEnd;
    end = start;
    atName = false;
    if (atEnd()) {
      return;
    }
    int first = input.codePointAt(start);
    end += Character.charCount(first);
    if (isLetterOrDigit(start) || (first == '_' && !touchesName && isLetterOrDigit(end))) {
      while (isLetterOrDigit(end)) {
        end++;
      }
      atName = first != '0' || end > start + 1;
    } else if (SYMBOLS.indexOf(first) < 0) {
      throw new BadInput(
          span(), Phrases.character(first) + " has no meaning here in pifra", advice(first));
    }
  }

  private boolean isLetterOrDigit(int offset) {
    return offset < input.length()
        && input.charAt(offset) < 128
        && Character.isLetterOrDigit(input.charAt(offset));
  }

  private static String advice(int c) {
    if (c == '_' || (c != 'ν' && Character.isLetterOrDigit(c))) {
      return "a name is ASCII letters and digits, perhaps after one `_`";
    }
    return switch (c) {
      case 'ν' -> "a restriction is `$a.P`";
      case ';' -> "remove it: a definition needs no terminator";
      case '‘', '’', '′', '´', '`' -> "an output is `a'<b>.P`, with a plain apostrophe";
      default -> "remove it";
    };
  }
}
