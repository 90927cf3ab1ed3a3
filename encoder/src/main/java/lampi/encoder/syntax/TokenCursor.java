package lampi.encoder.syntax;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/** A parser's place among the tokens of a text, and the errors for what it finds there. */
final class TokenCursor {
  final LambdaLexer lexer;
  final Span range;

  /** Whether a line that is not indented ends a definition or a term that is complete. */
  final boolean byLines;

  private Token token;
  private int previousEnd;
  private int margin;

  /**
   * The token after the last run of names that look-ahead skipped, so that no run is scanned twice.
   */
  private Token pastNames;

  TokenCursor(Span range, boolean byLines) {
    this.range = range;
    this.byLines = byLines;
    lexer = new LambdaLexer(range);
    // Until the first token is read, which may fail, the cursor is not at the end.
    token = new Token(Kind.SEMICOLON, "", range.start(), range.start(), null);
    pastNames = token;
  }

  /** Reads the first token. */
  void begin() {
    advance();
    margin = Math.max(0, LineLayout.indent(span(token)));
  }

  Token token() {
    return token;
  }

  /** The token after the present one. */
  Token next() {
    return lexer.at(token.end());
  }

  boolean is(Kind kind) {
    return token.kind() == kind;
  }

  boolean isWord(String word) {
    return is(Kind.NAME) && token.text().equals(word);
  }

  boolean isAtEnd() {
    return is(Kind.END);
  }

  /** The end of what has been taken. */
  int previousEnd() {
    return previousEnd;
  }

  /** How far the cursor has come. A failed attempt to read the next token counts as a step. */
  int position() {
    return token.end() + (token.end() == previousEnd && !isAtEnd() ? 1 : 0);
  }

  /** Takes the present token. */
  Token advance() {
    Token taken = token;
    skipTo(taken.end());
    return taken;
  }

  /** Takes all the text up to an offset, which need not be the end of a token. */
  void skipTo(int end) {
    previousEnd = end;
    token = lexer.at(end);
  }

  /** Puts the first part of the present token in its place. */
  void shorten(Token part) {
    token = part;
  }

  boolean accept(Kind kind) {
    boolean found = is(kind);
    if (found) {
      advance();
    }
    return found;
  }

  Token expect(Kind kind, String wanted, String hint) {
    if (!is(kind)) {
      throw unexpected(wanted, hint);
    }
    return advance();
  }

  /** Whether a token is the first of a line that is indented no further than the first line. */
  boolean startsLine(Token it) {
    int indent = LineLayout.indent(range.source().text(), it.start());
    return indent >= 0 && indent <= margin;
  }

  /** Looks ahead, past the names that start here. By lines, it stops where a new line begins. */
  Kind afterNames() {
    if (pastNames.start() <= token.start()) {
      pastNames = token;
      while (pastNames.kind() == Kind.NAME) {
        pastNames = lexer.at(pastNames.end());
        if (byLines && pastNames.kind() == Kind.NAME && startsLine(pastNames)) {
          break;
        }
      }
    }
    return pastNames.kind();
  }

  /** Whether names and {@code =} come next. */
  boolean startsPlainDefinition() {
    return is(Kind.NAME) && afterNames() == Kind.EQUALS;
  }

  /**
   * The error for an unexpected token. A hint that is specific to the token replaces the given one.
   */
  BadInput unexpected(String wanted, String hint) {
    return expected(wanted, SyntaxHints.token(token, span(token)).orElse(hint));
  }

  BadInput expected(String wanted, String advice) {
    String found =
        isAtEnd()
            ? "the text ends"
            : "found `" + Phrases.printable(Phrases.brief(token.text())) + "`";
    return SyntaxHints.badName(token, span(token))
        .orElseGet(
            () -> new BadInput(span(token), "expected " + wanted + ", but " + found, advice));
  }

  void limit(int nesting) {
    if (nesting > DeepStack.NESTING_LIMIT) {
      throw NameResolver.tooDeep(span(token));
    }
  }

  Span span(Token of) {
    return lexer.span(of.start(), of.end());
  }

  Span since(int start) {
    return lexer.span(start, previousEnd);
  }
}
