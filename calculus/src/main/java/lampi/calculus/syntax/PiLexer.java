package lampi.calculus.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.data.ValueKind;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;
import org.jspecify.annotations.Nullable;

/** Reads the tokens of a π text, one at a time. Unicode symbols come out in their ASCII form. */
final class PiLexer {
  private static final Set<String> KEYWORDS =
      Set.of("new", "def", "if", "then", "else", "data", "true", "false");

  /** A symbol is punctuation, an operator or a keyword. A quoted name stood in backquotes. */
  enum Kind {
    NAME,
    QUOTED,
    NUMBER,
    /** A float, a text or an atom. */
    LITERAL,
    SYMBOL,
    END
  }

  private final Source source;
  private final String input;
  private Kind kind = Kind.END;
  private String text = "";
  private @Nullable Object literal;
  private int start;
  private int end;
  private int previousEnd;

  PiLexer(Source source) {
    this.source = source;
    this.input = source.text();
    advance();
  }

  /** A lexer at the same token, with which a parser can look ahead. */
  PiLexer(PiLexer original) {
    source = original.source;
    input = original.input;
    kind = original.kind;
    text = original.text;
    literal = original.literal;
    start = original.start;
    end = original.end;
    previousEnd = original.previousEnd;
  }

  /** Whether this text is read as a name without backquotes. */
  static boolean isPlainName(String text) {
    if (text.isEmpty() || !startsName(text.codePointAt(0)) || KEYWORDS.contains(text)) {
      return false;
    }
    return wordEnd(text, 0) == text.length();
  }

  static boolean isConstant(String name) {
    return Character.isUpperCase(name.codePointAt(0));
  }

  static boolean continuesName(int c) {
    return startsName(c) || Character.isDigit(c) || c == '\'';
  }

  private static boolean startsName(int c) {
    return c == '_' || (Character.isLetter(c) && c != 'ν' && c != 'λ');
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return text;
  }

  /** The value of a {@link Kind#LITERAL}. */
  Object literal() {
    return requireNonNull(literal);
  }

  /** Reads the pattern that begins at this token. Its binders are free names. */
  Pattern pattern() {
    PatternParser parser = new PatternParser(new Span(source, start, input.length()), this::wordAt);
    Pattern pattern = parser.pattern();
    end = parser.position();
    advance();
    return pattern;
  }

  private PatternParser.@Nullable Word wordAt(int offset) {
    PiLexer ahead = new PiLexer(this);
    ahead.end = offset;
    ahead.advance();
    return ahead.atName() || ahead.at("true") || ahead.at("false")
        ? new PatternParser.Word(ahead.text, ahead.end)
        : null;
  }

  int start() {
    return start;
  }

  Span span() {
    return kind == Kind.END
        ? new Span(source, previousEnd, previousEnd)
        : new Span(source, start, end);
  }

  /** From an offset to the end of the last token taken. */
  Span since(int from) {
    return new Span(source, from, previousEnd);
  }

  boolean at(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  /** Whether the token is this word, which is a keyword only in some places. */
  boolean atWord(String word) {
    return kind == Kind.NAME && text.equals(word);
  }

  boolean atName() {
    return kind == Kind.NAME || kind == Kind.QUOTED;
  }

  boolean take(String symbol) {
    boolean found = at(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String symbol, String hint) {
    if (!take(symbol)) {
      throw expected("`" + symbol + "`", hint);
    }
  }

  BadInput expected(String what, String hint) {

    String found =
        kind == Kind.END
            ? "the end of the text"
            : "`" + Phrases.printable(Phrases.brief(text)) + "`";
    return new BadInput(span(), "expected " + what + ", but found " + found, hint);
  }

  void advance() {
    previousEnd = end;
    start = Whitespace.skip(input, end, input.length());
    if (start == input.length()) {
      token(Kind.END, "", start);
      return;
    }
    int c = input.codePointAt(start);
    if (scalar()) {
      return;
    } else if (c == '`') {
      quoted();
    } else if (continuesName(c)) {
      word(c);
    } else {
      symbol(c);
    }
  }

  /** Reads a float, a text or an atom, if one begins here. */
  private boolean scalar() {
    ScalarLiteral found;
    try {
      found = ScalarLiteral.at(input, start, input.length());
    } catch (MalformedValue e) {
      throw e.in(source, "");
    }
    if (found == null || ValueKind.of(found.value()) == ValueKind.INTEGER) {
      return false;
    }
    literal = found.value();
    token(Kind.LITERAL, input.substring(start, found.end()), found.end());
    return true;
  }

  private static int wordEnd(String text, int from) {
    int at = from;
    while (at < text.length() && continuesName(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  private void word(int first) {
    int stop = wordEnd(input, start);
    String word = input.substring(start, stop);
    if (startsName(first)) {
      token(KEYWORDS.contains(word) ? Kind.SYMBOL : Kind.NAME, word, stop);
      return;
    }
    token(Kind.NUMBER, word, stop);
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) < '0' || word.charAt(i) > '9') {
        throw new BadInput(
            span(), "this is neither a number nor a name", "to use it as a name, add backquotes");
      }
    }
  }

  private void quoted() {
    int stop = start + 1;
    while (stop < input.length() && input.charAt(stop) != '`' && input.charAt(stop) != '\n') {
      stop++;
    }
    if (stop == start + 1 || !input.startsWith("`", stop)) {
      throw new BadInput(
          new Span(source, start, stop),
          "this quoted name is empty or never ends",
          "put the name between two backquotes on one line");
    }
    token(Kind.QUOTED, input.substring(start + 1, stop), stop + 1);
  }

  private void symbol(int c) {
    char next = start + 1 < input.length() ? input.charAt(start + 1) : ' ';
    if ((next == '=' && "=!<>".indexOf(c) >= 0)
        || (next == c && "&|:+".indexOf(c) >= 0)
        || (c == '-' && next == '>')) {
      token(Kind.SYMBOL, input.substring(start, start + 2), start + 2);
      return;
    }
    String symbol =
        switch (c) {
          case 'ν' -> "new";
          case '⟨' -> "<";
          case '⟩' -> ">";
          case '≤' -> "<=";
          case '≥' -> ">=";
          case '≠' -> "!=";
          case '→' -> "->";
          case '∧' -> "&&";
          case '∨' -> "||";
          default -> Character.toString(c);
        };
    token(Kind.SYMBOL, symbol, start + Character.charCount(c));
    if ("ν⟨⟩≤≥≠∧∨→(){}[]@<>,.;|!=+-*/%".indexOf(c) < 0) {

      throw new BadInput(
          span(),
          Phrases.character(c) + " has no meaning in a π process",
          switch (c) {
            case '\\', 'λ' -> "a λ-program belongs in a .lam file";
            case '–', '—', '−' -> "write `-` to subtract, or `--` to start a comment";
            case ':' -> "an atom is `:name`, a list cell `x :: xs`, and a map `{\"key\" = 1}`";
            default -> "remove it";
          });
    }
  }

  private void token(Kind kind, String text, int end) {
    this.kind = kind;
    this.text = text;
    this.end = end;
  }
}
