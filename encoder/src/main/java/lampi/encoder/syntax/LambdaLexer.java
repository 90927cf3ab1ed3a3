package lampi.encoder.syntax;

import java.util.Set;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.data.TextLiteral;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;
import org.jspecify.annotations.Nullable;

/** Cuts λ text into tokens, one at a time. Only {@code let} and {@code in} are reserved. */
final class LambdaLexer {
  enum Kind {
    NAME,
    LAMBDA,
    DOT,
    OPEN,
    CLOSE,
    EQUALS,
    SEMICOLON,
    OPERATOR,
    OPEN_LIST,
    CLOSE_LIST,
    OPEN_BRACE,
    CLOSE_BRACE,
    COMMA,
    /** The quoted name after {@code import}, in which a backslash is no escape. */
    MODULE,
    /** A text or an atom. A float is none, as only the parser can tell it from {@code \1.2}. */
    LITERAL,
    /** {@code @word} */
    PRIMITIVE,
    LET,
    IN,
    END;

    boolean opens() {
      return this == OPEN || this == OPEN_LIST || this == OPEN_BRACE;
    }

    boolean closes() {
      return this == CLOSE || this == CLOSE_LIST || this == CLOSE_BRACE;
    }

    /** Whether a term can begin with it, as an argument can. */
    boolean startsAtom() {
      return opens()
          || this == NAME
          || this == LAMBDA
          || this == LET
          || this == LITERAL
          || this == PRIMITIVE;
    }
  }

  record Token(Kind kind, String text, int start, int end, @Nullable Operator operator) {}

  /** The backslash, and the Greek, Latin, Coptic and mathematical lambdas. */
  private static final String LAMBDAS = "\\λΛᴧƛ\uA7DBⲗⲖ𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦𝝠𝞚";

  private static final Operator[] OPERATORS = Operator.values();

  private final Span range;
  private final String text;

  /** In textbook notation, the words that are not cut into letters. Otherwise null. */
  private @Nullable Set<String> wholeWords;

  LambdaLexer(Span range) {
    this.range = range;
    this.text = range.source().text();
  }

  /** From now on each letter is a name, except in these words. The set may grow. */
  void cutIntoLetters(Set<String> except) {
    wholeWords = except;
  }

  /** The first token at or after a position. */
  Token at(int position) {
    int start = Whitespace.skip(text, position, range.end());
    if (start >= range.end()) {
      return new Token(Kind.END, "", position, position, null);
    }
    int c = text.codePointAt(start);
    if (isNamePart(c)) {
      return name(start);
    }
    if (LAMBDAS.indexOf(c) >= 0) {
      return token(Kind.LAMBDA, start, Character.charCount(c));
    }
    return switch (c) {
      case '(' -> token(Kind.OPEN, start, 1);
      case ')' -> token(Kind.CLOSE, start, 1);
      case ';' -> token(Kind.SEMICOLON, start, 1);
      case '.', '→', '⇒', '↦' -> token(Kind.DOT, start, 1);
      case '≡', '≔', '≝', '≜' -> token(Kind.EQUALS, start, 1);
      case '[' -> token(Kind.OPEN_LIST, start, 1);
      case ']' -> token(Kind.CLOSE_LIST, start, 1);
      case '{' -> opensForeignComment(start) ? symbol(start, c) : token(Kind.OPEN_BRACE, start, 1);
      case '}' -> token(Kind.CLOSE_BRACE, start, 1);
      case ',' -> token(Kind.COMMA, start, 1);
      case '"' -> followsImport(position) ? module(start) : quoted(start);
      case '“' -> followsImport(position) ? module(start) : symbol(start, c);
      case '−' -> operator(Operator.SUBTRACT, start, 1);
      case '×' -> operator(Operator.MULTIPLY, start, 1);
      case '≠' -> operator(Operator.UNEQUAL, start, 1);
      case '≤' -> operator(Operator.AT_MOST, start, 1);
      case '≥' -> operator(Operator.AT_LEAST, start, 1);
      default -> symbol(start, c);
    };
  }

  static boolean isNamePart(int c) {
    if (c < 128) {
      return Character.isLetterOrDigit(c) || c == '_' || c == '\'';
    }
    int type = Character.getType(c);
    return LAMBDAS.indexOf(c) < 0
        && (Character.isLetterOrDigit(c)
            || type == Character.NON_SPACING_MARK
            || type == Character.COMBINING_SPACING_MARK
            || type == Character.OTHER_NUMBER
            || c == '′'
            || c == '’');
  }

  private Token name(int start) {
    if (wholeWords != null && isInsideWord(start)) {
      return letter(start);
    }
    int end = start;
    while (end < range.end() && isNamePart(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    String name = spelling(start, end);
    if (wholeWords != null && !wholeWords.contains(name)) {
      return letter(start);
    }
    Kind kind = name.equals("let") ? Kind.LET : name.equals("in") ? Kind.IN : Kind.NAME;
    return new Token(kind, name, start, end, null);
  }

  private Token letter(int start) {
    int end = TextbookNames.endOfLetter(text, start, range.end());
    return new Token(Kind.NAME, spelling(start, end), start, end, null);
  }

  /** Whether a name or a λ comes directly before a position. */
  private boolean isInsideWord(int position) {
    int before = position > range.start() ? text.codePointBefore(position) : ' ';
    return isNamePart(before) || LAMBDAS.indexOf(before) >= 0;
  }

  private String spelling(int start, int end) {
    return text.substring(start, end).replace('′', '\'').replace('’', '\'');
  }

  /** Whether parameters and a dot come next, so that what stands before them was meant as λ. */
  private boolean parametersFollow(int position) {
    int end = position;
    while (end < range.end() && (text.charAt(end) == ' ' || isNamePart(text.codePointAt(end)))) {
      end += Character.charCount(text.codePointAt(end));
    }
    String names = text.substring(position, end).strip();
    return !names.isEmpty()
        && !Character.isDigit(names.charAt(0))
        && (text.startsWith(".", end) || text.startsWith("->", end));
  }

  /** The number, text or atom that begins at an offset, or null. */
  @Nullable ScalarLiteral scalar(int start) {
    try {
      return ScalarLiteral.at(text, start, range.end());
    } catch (MalformedValue e) {
      boolean isText = text.charAt(start) == '"';
      throw e.in(
          range.source(),
          isText
              ? "for a backslash itself, write `\\\\`"
              : "write a float such as `1.5`, with a space after it");
    }
  }

  /** The float that begins with this token, or null. It is one only where a term is expected. */
  @Nullable ScalarLiteral floatAt(Token digits) {
    boolean dotted =
        digits.kind() == Kind.NAME
            && text.startsWith(".", digits.end())
            && NameResolver.isNumber(digits.text());
    ScalarLiteral literal = dotted ? scalar(digits.start()) : null;
    return literal != null && literal.value() instanceof Double ? literal : null;
  }

  /** Haskell's comments look like a map whose first key is negated. */
  private boolean opensForeignComment(int start) {
    return text.startsWith("{-", start)
        && start + 2 < range.end()
        && text.charAt(start + 2) != '-'
        && !Character.isDigit(text.charAt(start + 2))
        && text.indexOf("-}", start) >= 0;
  }

  /** Whether the token that ends here is the word {@code import}. */
  private boolean followsImport(int end) {
    int start = end - "import".length();
    return start >= range.start()
        && text.startsWith("import", start)
        && !followsName(start)
        && !text.startsWith(":", start - 1);
  }

  private boolean followsName(int position) {
    return position > range.start() && isNamePart(text.codePointBefore(position));
  }

  private Token quoted(int start) {
    int end = TextLiteral.end(text, start, range.end());
    if (end < 0) {
      throw unclosedQuote(start);
    }
    return token(Kind.LITERAL, start, end - start);
  }

  /** A colon that touches the term before it, as in {@code x:xs}, begins no atom. */
  private @Nullable Token atom(int start) {
    boolean touches =
        followsName(start)
            || (start > range.start() && "\")]}".indexOf(text.charAt(start - 1)) >= 0);
    ScalarLiteral atom = touches ? null : scalar(start);
    return atom == null ? null : token(Kind.LITERAL, start, atom.end() - start);
  }

  private @Nullable Token primitive(int start) {
    int end = start + 1;
    while (end < range.end()
        && text.charAt(end) < 128
        && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return end == start + 1 || followsName(start)
        ? null
        : token(Kind.PRIMITIVE, start, end - start);
  }

  private BadInput unclosedQuote(int start) {
    return new BadInput(
        span(start, start + 1), "this quote is never closed", "end it on this line");
  }

  private Token module(int start) {
    for (int i = start + 1; i < range.end() && text.charAt(i) != '\n'; i++) {
      if (text.charAt(i) == '"' || text.charAt(i) == '”') {
        return new Token(Kind.MODULE, text.substring(start + 1, i), start, i + 1, null);
      }
    }
    throw unclosedQuote(start);
  }

  private Token symbol(int start, int c) {
    if (text.startsWith("->", start) || text.startsWith("=>", start)) {
      return token(Kind.DOT, start, 2);
    } else if (text.startsWith(":=", start)) {
      return token(Kind.EQUALS, start, 2);
    } else if (c == '^' && parametersFollow(start + 1)) {
      return token(Kind.LAMBDA, start, 1);
    }
    Operator longest = null;
    for (Operator operator : OPERATORS) {
      if (text.startsWith(operator.symbol(), start)
          && (longest == null || operator.symbol().length() > longest.symbol().length())) {
        longest = operator;
      }
    }
    if (longest != null) {
      return operator(longest, start, longest.symbol().length());
    }
    if (c == '=') {
      return token(Kind.EQUALS, start, 1);
    }
    Token word = c == ':' ? atom(start) : c == '@' ? primitive(start) : null;
    if (word != null) {
      return word;
    }
    Span place = span(start, start + Character.charCount(c));
    if (followsName(start) && "?!$@".indexOf(c) >= 0 && !parametersFollow(start + 1)) {
      throw new BadInput(place, "a name cannot contain " + Phrases.character(c), SyntaxHints.NAME);
    }
    throw new BadInput(
        place, Phrases.character(c) + " has no meaning here", SyntaxHints.character(place));
  }

  private Token token(Kind kind, int start, int length) {
    return new Token(kind, text.substring(start, start + length), start, start + length, null);
  }

  private static Token operator(Operator operator, int start, int length) {
    return new Token(Kind.OPERATOR, operator.symbol(), start, start + length, operator);
  }

  Span span(int start, int end) {
    return new Span(range.source(), start, end);
  }
}
