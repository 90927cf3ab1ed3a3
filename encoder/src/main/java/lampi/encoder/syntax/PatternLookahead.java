package lampi.encoder.syntax;

import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/**
 * Tells whether the tokens ahead are a head with patterns, such as {@code f (a, b) =} or the {@code
 * x [y].} of a λ. Up to its last token such a head looks like a term.
 *
 * <p>A scan stops at the first token that cannot be in a pattern. A λ is one, so the scans of a
 * text do not overlap.
 */
final class PatternLookahead {
  private final TokenCursor in;
  private Token token;
  private int brackets;
  private int braces;

  /** Whether the tokens so far are only names, parentheses and minus signs. */
  private boolean plain = true;

  /** Whether the names since the last bracket begin a function, as in {@code fn y}. */
  private boolean foreignLambda;

  private PatternLookahead(TokenCursor in) {
    this.in = in;
    token = in.token();
  }

  /** Whether a definition begins here. Outside brackets its head stays within its own lines. */
  static boolean findsDefinition(TokenCursor in) {
    return !in.is(Kind.EQUALS) && new PatternLookahead(in).scan(true) == Kind.EQUALS;
  }

  /**
   * Whether parameters and a dot come next. In {@code \x (f) fn y => y} they do not, as the arrow
   * belongs to the function {@code fn y => y}.
   */
  static boolean findsParameters(TokenCursor in) {
    PatternLookahead ahead = new PatternLookahead(in);
    return ahead.scan(false) == Kind.DOT && !(ahead.plain && ahead.foreignLambda);
  }

  /** The kind of the token after the patterns, or {@code END} if they are not complete. */
  private Kind scan(boolean definition) {
    try {
      while (fits(definition)) {
        step();
        if (definition && brackets == 0 && token.kind() != Kind.EQUALS && in.startsLine(token)) {
          return Kind.END;
        }
      }
    } catch (BadInput notAToken) {
      // The parser reports it, unless it meets another error first.
      return Kind.END;
    }
    return brackets == 0 ? token.kind() : Kind.END;
  }

  private boolean fits(boolean definition) {
    Kind kind = token.kind();
    if (kind == Kind.NAME || kind == Kind.LITERAL || kind.opens()) {
      return true;
    } else if (token.operator() == Operator.CONS) {
      return definition || brackets > 0;
    }
    return brackets > 0
        && (kind.closes()
            || kind == Kind.COMMA
            || token.operator() == Operator.SUBTRACT
            || (kind == Kind.EQUALS && braces > 0));
  }

  private void step() {
    Token taken = token;
    Kind kind = taken.kind();
    ScalarLiteral number = brackets > 0 ? in.lexer.floatAt(taken) : null;
    token = in.lexer.at(number == null ? taken.end() : number.end());
    brackets += kind.opens() ? 1 : kind.closes() ? -1 : 0;
    braces += kind == Kind.OPEN_BRACE ? 1 : kind == Kind.CLOSE_BRACE ? -1 : 0;
    plain &=
        kind == Kind.NAME
            || kind == Kind.OPEN
            || kind == Kind.CLOSE
            || taken.operator() == Operator.SUBTRACT;
    foreignLambda =
        kind == Kind.NAME && (foreignLambda || TermParser.isForeignLambda(taken, token));
  }
}
