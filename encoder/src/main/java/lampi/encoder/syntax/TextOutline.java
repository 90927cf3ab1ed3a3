package lampi.encoder.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/**
 * What the parser must know in advance about a text, found by a first pass over its tokens.
 *
 * @param defined the words that are defined anywhere in the text
 * @param letsWithoutIn the position of each {@code let} that has no matching {@code in}
 */
record TextOutline(Set<String> defined, Set<Integer> letsWithoutIn) {
  static final TextOutline NONE = new TextOutline(Set.of(), Set.of());

  static TextOutline of(Span range) {
    LambdaLexer lexer = new LambdaLexer(range);
    Set<String> defined = new HashSet<>();
    Deque<Integer> lets = new ArrayDeque<>();
    // The names of what may be the head of a definition, without those in its patterns.
    List<String> run = new ArrayList<>();
    int brackets = 0;
    try {
      for (Token t = lexer.at(range.start()); t.kind() != Kind.END; t = lexer.at(t.end())) {
        if (t.kind() == Kind.EQUALS && brackets == 0 && !run.isEmpty()) {
          defined.add(run.get(0));
          if (run.size() > 1 && TermNotes.DEFINERS.contains(run.get(0))) {
            defined.add(run.get(1));
          }
        } else if (t.kind() == Kind.LET) {
          lets.push(t.start());
        } else if (t.kind() == Kind.IN) {
          lets.poll();
        }
        if (!mayBeInHead(t, brackets) || LineLayout.indent(range.source().text(), t.start()) >= 0) {
          run.clear();
          brackets = 0;
        }
        if (t.kind() == Kind.NAME && brackets == 0) {
          run.add(t.text());
        } else if (t.kind().opens()) {
          brackets++;
        } else if (t.kind().closes() && brackets > 0) {
          brackets--;
        }
      }
    } catch (BadInput notAToken) {
      // The parser reports it, unless it meets another error first.
    }
    return new TextOutline(defined, new HashSet<>(lets));
  }

  private static boolean mayBeInHead(Token token, int brackets) {
    Kind kind = token.kind();
    boolean joinsParts = kind == Kind.COMMA || kind == Kind.EQUALS || kind == Kind.OPERATOR;
    return kind == Kind.NAME
        || kind == Kind.LITERAL
        || kind.opens()
        || (brackets > 0 && (kind.closes() || joinsParts));
  }
}
