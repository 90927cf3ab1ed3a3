package lampi.calculus.syntax;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;

/** {@code import "module";} at the top of a π text. The place is that of the module's name. */
public record PiImport(String module, Span place) {

  /** The word {@code import} is also a channel, in {@code import<1>} and {@code import(x). P}. */
  static boolean isAt(PiLexer lexer) {
    if (!lexer.atWord("import")) {
      return false;
    }
    PiLexer ahead = new PiLexer(lexer);
    ahead.advance();
    return ahead.kind() == PiLexer.Kind.LITERAL || ahead.atName();
  }

  static PiImport parse(PiLexer lexer) {
    lexer.advance();
    if (lexer.kind() != PiLexer.Kind.LITERAL || !(lexer.literal() instanceof String module)) {
      throw lexer.expected("the name of a module in quotes", "write `import \"lists\";`");
    }
    Span place = lexer.span();
    lexer.advance();
    lexer.take(";");
    return new PiImport(module, place);
  }

  /** The error of a reader that has no λ-programs to offer. */
  BadInput refusal() {
    return new BadInput(
        place, "this process cannot have imports", "`lampi encode` prints it without them");
  }
}
