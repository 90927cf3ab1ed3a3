package lampi.encoder.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.calculus.data.ValueKind;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;
import lampi.calculus.text.Whitespace;
import lampi.encoder.syntax.LambdaLexer.Token;
import org.jspecify.annotations.Nullable;

/** Hints for mistakes in λ text, many of which are habits from other languages. */
public final class SyntaxHints {
  private static final String OMEGA = "write Ω out, as (\\x. x x) (\\x. x x)";
  private static final String FUNCTION = "a function is written `\\x. body`";
  private static final String COMMENT = "a comment starts with `--` or `#`, and ends with its line";

  private static final String TEXT = "a text is written in straight double quotes, as in `\"a\"`";
  private static final String IMPORT = "an import is written `import \"list\";`";
  static final String MAP = "a map is written `{\"a\" = 1, \"b\" = 2}`";
  static final String CASE = "write `case xs of { [] -> 0; x :: rest -> x }`, with the braces";
  static final String NAME = "a name has only letters, digits, `_` and `'`, as in `is_zero`";
  static final String DE_BRUIJN = "if the numbers are de Bruijn indices, use --language debruijn";

  /** For a binding that needs its own value. */
  public static final String SEES_ITSELF =
      "a binding sees itself, and not an earlier one of its name: give it a new name";

  /** The words that other languages have for λ. */
  static final List<String> FOREIGN_LAMBDAS = List.of("fun", "fn", "lambda");

  /** How much of a line is searched for the cause of an error. */
  private static final int REACH = 200;

  private SyntaxHints() {}

  /** For a character that starts no token. */
  static String character(Span place) {
    String text = place.source().text();
    if (text.startsWith("{-", place.start())) {
      return COMMENT;
    } else if (text.startsWith(":", place.start())) {
      return command(place).orElseGet(() -> colon(text, place.start()));
    }
    return switch (text.codePointAt(place.start())) {
      case '^' -> "there is no power operator, but `math` has `pow`; " + FUNCTION;
      case '–', '—' -> "write `-` to subtract, or `--` to start a comment";
      case '&' -> "did you mean `&&`?";
      case '|' ->
          "did you mean `||`? A pattern has no guard, and a π process belongs in a .pi file";
      case '!' -> "did you mean `!=`?";
      case '“', '”', '„', '‘', '`' -> TEXT;
      case '@' -> "a primitive is called as in `@size(text)`";
      case '?', '\uFFFD' -> "if a λ was lost here, write `\\` for it";
      default -> "remove it, or start a comment with `--`";
    };
  }

  private static String colon(String text, int at) {
    int open = text.lastIndexOf('{', at);
    boolean afterKey =
        text.startsWith("\"", at - 1)
            || (open > text.lastIndexOf('}', at)
                && !text.substring(0, open).stripTrailing().endsWith("of"));
    return afterKey
        ? MAP
        : "an element goes before a list as in `x :: xs`, an atom is `:word` after a space, and "
            + FUNCTION;
  }

  /**
   * For an error in a line like {@code :import list}, which is a command of another interpreter.
   */
  static Optional<String> command(Span place) {
    String text = place.source().text();
    int start = text.lastIndexOf('\n', place.start() - 1) + 1;
    Matcher line =
        Pattern.compile(":[\\w ./\"-]*$", Pattern.MULTILINE)
            .matcher(text)
            .region(start, text.length());
    if (!line.lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        text.startsWith(":import", start)
            ? IMPORT + ", or for a file `import \"std.plam\";`"
            : "a file holds no commands: remove the line, or put `--` before it");
  }

  /** Whether {@code case … of} stands shortly before a position, with no brace after it. */
  private static boolean followsBareCase(String text, int at) {
    return Pattern.compile("(?s)\\bcase\\b.*\\bof\\b(?!\\s*\\{)")
        .matcher(text)
        .region(Math.max(0, at - REACH), at)
        .find();
  }

  /**
   * The error for an invalid name in a binder, such as {@code is-zero}, if that is why the token is
   * unexpected.
   */
  static Optional<BadInput> badName(Token token, Span place) {
    String text = place.source().text();
    int from = Math.max(text.lastIndexOf('\n', token.start() - 1) + 1, token.start() - REACH);
    if (token.kind() == LambdaLexer.Kind.EQUALS || token.kind() == LambdaLexer.Kind.DOT) {
      String start = token.kind() == LambdaLexer.Kind.DOT ? "[\\\\λ]" : "(?:^|;|\\blet\\s)";
      Matcher name =
          Pattern.compile(start + "[\\w'\\h]*?([\\w']+(?:-[\\w']+)+)[-\\w'\\h]*$")
              .matcher(text)
              .region(from, token.start());
      if (name.find()) {
        return Optional.of(
            new BadInput(
                new Span(place.source(), name.start(1), name.end(1)),
                "a name cannot contain `-`, which subtracts",
                "write `" + name.group(1).replace('-', '_') + "`, here and where it is used"));
      }
    }
    Matcher symbol =
        Pattern.compile("[-+*/%<>&|]+\\h*:?=\\s")
            .matcher(text)
            .region(token.start(), Math.min(text.length(), token.start() + REACH));
    return LineLayout.indent(place) >= 0 && symbol.lookingAt()
        ? Optional.of(new BadInput(place, "an operator cannot be defined", NAME))
        : Optional.empty();
  }

  /** The hint for an unexpected token, if the token itself suggests what was meant. */
  static Optional<String> token(Token token, Span place) {
    String text = place.source().text();
    for (String opener : List.of("//", "/*", "(*", ";;")) {
      if (text.startsWith(opener, token.start()) || text.startsWith(opener, token.start() - 1)) {
        return Optional.of(COMMENT);
      }
    }
    if (text.startsWith("||*", token.start())
        || text.startsWith("||*", token.start() - 2)
        || (List.of("%", ";").contains(token.text()) && LineLayout.indent(place) >= 0)) {
      return Optional.of(COMMENT);
    }
    return command(place).or(() -> Optional.ofNullable(byKind(token, text)));
  }

  private static @Nullable String byKind(Token token, String text) {
    return switch (token.kind()) {
      case EQUALS -> "is a `;` missing before this definition? To compare, write `==` or `!=`";
      case DOT ->
          token.text().equals(".")
              ? "a `.` belongs only in `\\x. body`, or between the digits of a float such as `0.5`"
              : followsBareCase(text, token.start()) ? CASE : FUNCTION;
      case MODULE -> IMPORT + ", at the top";
      case COMMA ->
          "arguments are separated by spaces, and definitions by `;`; a tuple is written `(a, b)`";
      default -> null;
    };
  }

  /** The hint for a name that is not in scope. */
  static String undefined(String name, Set<String> known, Optional<String> runTogether) {
    if (BoundKeywords.WORDS.contains(name)) {
      return known.contains("if")
          ? "`if` is bound here, which makes it an ordinary function"
          : "write `if condition then a else b`";
    } else if (name.equals("import")) {
      return IMPORT + ", at the top";
    } else if (name.equals("case") || name.equals("of")) {
      return CASE;
    } else if (name.matches("[0-9]+[eE][0-9]*")) {
      return "a float has digits on both sides of its dot, as in `1.0e-3`";
    } else if (name.startsWith("'")) {
      return TEXT;
    } else if (FOREIGN_LAMBDAS.contains(name)) {
      return FUNCTION;
    } else if (name.equals("Ω")) {
      return OMEGA;
    } else if (known.contains("rec")) {
      return "leave out `rec`: every binding sees itself";
    }
    return imports(name)
        .map(imports -> "it is in the standard library: add " + imports)
        .or(() -> runTogether.map(word -> "`" + word + "` is one name; " + letters(word)))
        .or(() -> SpellingSuggestions.suggestion(name, known))
        .orElse("define it, or allow free variables with --open");
  }

  /** The import of each module that defines a name. */
  private static Optional<String> imports(String name) {
    List<String> imports =
        StandardLibrary.modulesOf(name).stream()
            .map(module -> "`import \"" + module + "\";`")
            .toList();
    return imports.isEmpty() ? Optional.empty() : Optional.of(String.join(" or ", imports));
  }

  /** For a free variable that was most likely meant to be something else. */
  public static Optional<String> free(String name) {
    if (name.equals("Ω")) {
      return Optional.of(OMEGA);
    }
    String modules = String.join("\" or \"", StandardLibrary.modulesOf(name));
    return StandardLibrary.isLikelyMeant(name)
        ? Optional.of("for the standard library's `" + name + "`, import \"" + modules + "\"")
        : Optional.empty();
  }

  /**
   * Returns a hint about Church numerals, for a program that went wrong in a call. A program that
   * has integer literals but nothing that takes data was probably written for an interpreter in
   * which numbers are functions. Any other program gets no hint.
   */
  public static Optional<String> numerals(Term program) {
    boolean likely =
        Terms.anywhere(
                program, t -> t instanceof Term.Literal n && n.datum().kind() == ValueKind.INTEGER)
            && !Terms.anywhere(program, t -> !(t instanceof Term.Literal) && Terms.usesData(t));
    return likely
        ? Optional.of(
            "a number is an integer; for a Church numeral, add `import \"church\";`"
                + " and write `(church 2)`")
        : Optional.empty();
  }

  /** The note on an indented line that is read apart from the one before it. */
  public static String indented(Span line) {
    return line.note(
        "this line is indented, but is read by itself",
        "if it continues the line above, join the two");
  }

  /** For an undefined name that begins a line like {@code omega != M}, as mikrokosmos writes. */
  static Optional<String> meantAsDefinition(Span name) {
    String text = name.source().text();
    return LineLayout.indent(name) == 0
            && text.startsWith("!=", Whitespace.skip(text, name.end(), text.length()))
        ? Optional.of("`!=` compares; to define the name, write `=`")
        : Optional.empty();
  }

  /** For an undefined name in textbook notation, if it was cut from a longer word. */
  static Optional<String> cutFromWord(Span name) {
    String text = name.source().text();
    boolean cut =
        (name.start() > 0 && LambdaLexer.isNamePart(text.codePointBefore(name.start())))
            || (name.end() < text.length() && LambdaLexer.isNamePart(text.codePointAt(name.end())));
    return cut
        ? Optional.of(
            "each letter is a name, unless the whole word is defined;"
                + " put spaces around a longer name, or allow free variables with --open")
        : Optional.empty();
  }

  /** For a word that may have been meant as a name for each letter. */
  static String letters(String word) {
    String spaced = String.join(" ", TextbookNames.letters(word));
    return "did you mean `" + spaced + "`? For one-letter names, use --language textbook";
  }
}
