package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PrimitiveCalls;
import lampi.calculus.text.BadInput;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;

/**
 * Parses the terms that end in a closing bracket. Within one, lines may be indented in any way.
 *
 * <pre>{@code
 * bracketed = "(" terms ")" | "[" terms "]" | "{" [ entry { "," entry } ] "}"
 *           | PRIMITIVE "(" terms ")" | "case" term "of" "{" arm { ";" arm } [";"] "}"
 * terms     = [ term { "," term } ]
 * entry     = term "=" term
 * arm       = pattern "->" term
 * }</pre>
 */
final class BracketParser {
  private final TokenCursor in;
  private final BoundKeywords keywords;
  private final TermParser terms;
  private int depth;

  BracketParser(TokenCursor in, BoundKeywords keywords, TermParser terms) {
    this.in = in;
    this.keywords = keywords;
    this.terms = terms;
  }

  /** Whether the parser is inside one of these terms. */
  boolean isOpen() {
    return depth > 0;
  }

  /** A tuple, a list, a map, or one term in parentheses. */
  Term structure() {
    int start = in.token().start();
    Primitive maker =
        in.is(Kind.OPEN) ? Primitive.TUPLE : in.is(Kind.OPEN_LIST) ? Primitive.LIST : Primitive.MAP;
    List<Term> parts = parts(maker);
    return maker.takes(parts.size())
        ? new Term.Builtin(maker, parts, in.since(start))
        : parts.get(0);
  }

  Term primitive() {
    Token word = in.advance();
    if (!in.is(Kind.OPEN)) {
      throw in.expected(
          "`(`", "a primitive takes its arguments in parentheses, as in `@split(\",\", text)`");
    }
    List<Term> arguments = parts(Primitive.TUPLE);
    Primitive primitive =
        PrimitiveCalls.named(word.text().substring(1), arguments.size(), in.span(word));
    if (primitive.isOnlyForProcesses()) {
      throw new BadInput(
          in.span(word),
          "only a π process may call `" + word.text() + "`",
          primitive == Primitive.CELL
              ? "write `head :: tail`"
              : "to tell a function from data, use `@kind`");
    }
    return new Term.Builtin(primitive, arguments, in.since(word.start()));
  }

  private List<Term> parts(Primitive maker) {
    in.limit(++depth);
    Token open = in.advance();
    Kind closing =
        maker == Primitive.TUPLE
            ? Kind.CLOSE
            : maker == Primitive.LIST ? Kind.CLOSE_LIST : Kind.CLOSE_BRACE;
    List<Term> parts = new ArrayList<>(2);
    for (boolean more = !in.is(closing); more; more = in.accept(Kind.COMMA)) {
      if (in.is(closing)) {
        throw in.expected("a term", "remove the last `,`");
      }
      parts.add(terms.term());
      if (maker == Primitive.MAP) {
        in.expect(
            Kind.EQUALS, "`=` after a key", SyntaxHints.MAP + "; otherwise group with `(` and `)`");
        parts.add(terms.term());
      }
    }
    if (maker == Primitive.MAP && (in.is(Kind.EQUALS) || in.is(Kind.SEMICOLON))) {
      throw in.expected("`,` or `}`", "put `,` between the entries of a map");
    }
    close(open, closing, maker.closing());
    return parts;
  }

  Term cases() {
    in.limit(++depth);
    int start = in.advance().start();
    Term subject = terms.term();
    if (!in.isWord("of")) {
      throw in.unexpected("`of`", SyntaxHints.CASE);
    }
    in.advance();
    Token open = in.expect(Kind.OPEN_BRACE, "`{`", SyntaxHints.CASE);
    List<Term.Arm> arms = new ArrayList<>();
    do {
      arms.add(arm());
    } while (in.accept(Kind.SEMICOLON) && !in.is(Kind.CLOSE_BRACE) && !in.isAtEnd());
    if (in.is(Kind.DOT) || in.is(Kind.COMMA)) {
      throw in.expected("`;` or `}`", "put `;` between the arms of a `case`");
    }
    close(open, Kind.CLOSE_BRACE, "}");
    return new Term.Case(subject, arms, in.since(start));
  }

  private Term.Arm arm() {
    Pattern pattern = new PatternReader(in).pattern().pattern();
    if (!in.is(Kind.DOT) || in.token().text().equals(".")) {
      throw in.expected("`->`", SyntaxHints.CASE);
    }
    in.advance();
    ShadowedEntries<String, Name> scope = keywords.scope();
    keywords.bind(pattern, scope);
    Term body = terms.term();
    scope.undo();
    return new Term.Arm(pattern, body);
  }

  private void close(Token open, Kind closing, String symbol) {
    boolean nextDefinition = in.byLines && in.startsLine(in.token()) && in.startsPlainDefinition();
    if (nextDefinition) {
      // The reading that ignores lines fails at this `=`. Of the two, the further error is shown.
      while (in.is(Kind.NAME)) {
        in.advance();
      }
      in.advance();
    }
    if (nextDefinition || in.isAtEnd() || in.is(Kind.SEMICOLON)) {
      boolean meantAsComma = in.is(Kind.SEMICOLON) && closing == Kind.CLOSE_LIST;
      throw new BadInput(
          in.span(open),
          "this `" + open.text() + "` is never closed",
          "add a `" + symbol + "`" + (meantAsComma ? ", or put `,` between the elements" : ""));
    }
    if (!in.is(closing)) {
      throw in.unexpected("`" + symbol + "`", "close the `" + open.text() + "` first");
    }
    in.advance();
    depth--;
  }
}
