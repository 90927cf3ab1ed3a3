package lampi.encoder.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/**
 * Finds where {@code case} and {@code of} are keywords. Neither is reserved. An {@code of} before
 * an opening brace pairs with the nearest {@code case} that is within the same brackets and has the
 * start of a term after it. So in {@code case case of …} the second word is a variable.
 */
final class CaseKeywords {
  /** A {@code case} that has no {@code of} yet, and the number of brackets around it. */
  private record Unpaired(int start, int depth) {}

  private final Set<Integer> found = new HashSet<>();
  private final Deque<Unpaired> unpaired = new ArrayDeque<>();
  private int depth;

  private CaseKeywords() {}

  /** The positions of the words that are keywords. */
  static Set<Integer> in(Span range) {
    CaseKeywords scan = new CaseKeywords();
    if (hasBrace(range)) {
      LambdaLexer lexer = new LambdaLexer(range);
      Token token = after(lexer, range.start());
      Token next = after(lexer, token.end());
      while (token.kind() != Kind.END) {
        Token third = after(lexer, next.end());
        scan.visit(token, next, third);
        token = next;
        next = third;
      }
    }
    return scan.found;
  }

  /** It looks at the range alone, since each line of a long text may be a range. */
  private static boolean hasBrace(Span range) {
    String text = range.source().text();
    for (int i = range.start(); i < range.end(); i++) {
      if (text.charAt(i) == '{') {
        return true;
      }
    }
    return false;
  }

  /**
   * The scan ends at what is no token. The parser reports that, unless it meets another error
   * first.
   */
  private static Token after(LambdaLexer lexer, int position) {
    try {
      return lexer.at(position);
    } catch (BadInput notAToken) {
      return new Token(Kind.END, "", position, position, null);
    }
  }

  private void visit(Token token, Token next, Token third) {
    if (token.kind().opens()) {
      depth++;
    } else if (token.kind().closes()) {
      while (isCaseOpen()) {
        unpaired.pop();
      }
      depth--;
    } else if (isWord(token, "case")) {
      boolean startsTerm = next.kind().startsAtom() || next.operator() == Operator.SUBTRACT;
      if (startsTerm && !opensArms(next, third)) {
        unpaired.push(new Unpaired(token.start(), depth));
      }
    } else if (opensArms(token, next) && isCaseOpen()) {
      found.add(unpaired.pop().start());
      found.add(token.start());
    }
  }

  private boolean isCaseOpen() {
    return !unpaired.isEmpty() && unpaired.element().depth() == depth;
  }

  private static boolean opensArms(Token token, Token next) {
    return isWord(token, "of") && next.kind() == Kind.OPEN_BRACE;
  }

  private static boolean isWord(Token token, String word) {
    return token.kind() == Kind.NAME && token.text().equals(word);
  }
}
