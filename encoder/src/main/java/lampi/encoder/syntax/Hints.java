package lampi.encoder.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.text.Spelling;
import lampi.encoder.syntax.Lexer.Token;

/** The next step after a mistake in λ text, which is often a habit from another language. */
public final class Hints {
  private static final String OMEGA = "write Ω out, as (\\x. x x) (\\x. x x)";
  private static final String FUNCTION = "a function is written `\\x. body`";
  private static final List<String> FOREIGN_LAMBDAS = List.of("fun", "fn", "lambda");

  private static final List<String> USUAL_BINDERS =
      List.of("ab", "abc", "fg", "fgx", "fx", "mn", "nfx", "pq", "sz", "uv", "xy", "xyz", "yz");

  private Hints() {}

  /** For a character that starts no token. */
  static String character(int c) {
    return switch (c) {
      case '&' -> "did you mean `&&`?";
      case '|' -> "did you mean `||`? A π process belongs in a .pi file";
      case '!' -> "did you mean `!=`?";
      case '[', ']' -> "group with `(` and `)`; lists come from `import \"list\";`";
      case '{', '}' -> "group with `(` and `)`";
      case ',' -> "arguments are separated by spaces, definitions by `;`";
      case ':' -> FUNCTION + ", a definition `name = term;`";
      case '?', '\uFFFD' -> "if a λ was lost here, write `\\` for it";
      default -> "remove it, or start a comment with `--`";
    };
  }

  /** For a token that cannot stand where it does, if it tells more than the place. */
  static Optional<String> token(Token token) {
    return Optional.ofNullable(
        switch (token.kind()) {
          case EQUALS -> "is a `;` missing before this definition? To compare, write `==` or `!=`";
          case DOT ->
              token.text().equals(".")
                  ? "a `.` belongs only in `\\x. body`, and numbers are whole"
                  : FUNCTION;
          case STRING -> "quotes belong only in an import at the top: `import \"list\";`";
          default -> null;
        });
  }

  /** For a name that is none of those that are known where it stands. */
  static String undefined(String name, Set<String> known) {
    if (Parser.KEYWORDS.contains(name)) {
      return known.contains("if")
          ? "`if` is bound here, which makes it an ordinary function"
          : "write `if condition then a else b`";
    } else if (name.equals("import")) {
      return "an import is written `import \"list\";`, at the top";
    } else if (FOREIGN_LAMBDAS.contains(name)) {
      return FUNCTION;
    } else if (name.equals("Ω")) {
      return OMEGA;
    } else if (known.contains("rec")) {
      return "leave out `rec`: every binding sees itself";
    }
    return Library.moduleOf(name)
        .map(module -> "it is in the standard library: add `import \"" + module + "\";`")
        .or(() -> runTogether(name, known))
        .or(() -> Spelling.suggestion(name, known))
        .orElse("define it, or allow free variables with --open");
  }

  /** For a free variable that was most likely meant to be something else. */
  public static Optional<String> free(String name) {
    return name.equals("Ω")
        ? Optional.of(OMEGA)
        : Library.moduleOf(name)
            .map(module -> "for the standard library's `" + name + "`, import \"" + module + "\"");
  }

  /** Textbooks write {@code λxy.xy} for {@code λx y. x y}. */
  private static Optional<String> runTogether(String name, Set<String> known) {
    Optional<String> word =
        name.length() == 1
            ? known.stream()
                .filter(it -> USUAL_BINDERS.contains(it) && it.contains(name))
                .findFirst()
            : Optional.of(name)
                .filter(it -> it.length() <= 4 && known.containsAll(List.of(it.split(""))));
    return word.map(
        it -> "`" + it + "` is one name; did you mean `" + String.join(" ", it.split("")) + "`?");
  }
}
