package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;
import lampi.encoder.syntax.PatternReader.Placed;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Parses terms and bindings. {@link BracketParser} has the forms in brackets.
 *
 * <pre>
 * binding     = ( NAME { parameter } | pattern ) "=" term
 * parameter   = NAME | a pattern that is in brackets, a text or an atom
 * term        = operand { OPERATOR operand }
 * operand     = "-" operand | application
 * application = atom { atom }
 * atom        = NAME | FLOAT | LITERAL | bracketed | abstraction | conditional | let
 * abstraction = LAMBDA ( parameter { parameter } DOT | NAME ) term
 * conditional = "if" term "then" term "else" term
 * let         = "let" binding { ";" binding } [";"] "in" term
 * </pre>
 */
final class TermParser {
  private final TokenCursor in;
  private final LambdaNotation notation;
  private final BoundKeywords keywords;
  private final Set<Integer> caseKeywords;
  private final PatternReader patterns;
  private final BracketParser brackets;
  private final Map<String, Name> names = new HashMap<>();
  private final DeBruijnIndices indices = new DeBruijnIndices();
  private int depth;
  private int openConditionals;
  private int openLets;
  private @Nullable Span continuedLine;
  private boolean dense = true;
  private int numberedBinders;

  /** The {@code caseKeywords} are the positions that {@link CaseKeywords} gives. */
  TermParser(
      TokenCursor in, LambdaNotation notation, BoundKeywords keywords, Set<Integer> caseKeywords) {
    this.in = in;
    this.notation = notation;
    this.keywords = keywords;
    this.caseKeywords = caseKeywords;
    patterns = new PatternReader(in);
    brackets = new BracketParser(in, keywords, this);
  }

  /** Marks the start of an import, a definition or a term of the file. */
  void beginItem() {
    continuedLine = null;
  }

  LambdaParser.NotationEvidence evidence() {
    return new LambdaParser.NotationEvidence(
        continuedLine, dense, numberedBinders, indices.first(), indices.firstBound());
  }

  /** Parses one binding of a list. A pattern on its left makes several of it. */
  List<Binding> binding(ShadowedEntries<String, Name> list) {
    if (patterns.startsPattern() || (in.is(Kind.NAME) && in.next().operator() == Operator.CONS)) {
      Placed left = patterns.pattern();
      keywords.bind(left.pattern(), list);
      in.expect(Kind.EQUALS, "`=`", "write `pattern = term`");
      return PatternSugar.bindings(left, term());
    } else if (in.is(Kind.EQUALS)) {
      throw in.expected("a name to define", "write `name = term`");
    }
    Token name = in.expect(Kind.NAME, "a name to define", "write `name = term`");
    keywords.bind(new Pattern.Binder(name(name)), list);
    List<Placed> parameters = patterns.parameters();
    in.expect(
        Kind.EQUALS,
        "`=`",
        in.token().operator() == Operator.CONS
            ? "a parameter with `::` needs parentheses, as in `f (x :: xs) = x`"
            : "write `name parameters = term`");
    int start = parameters.isEmpty() ? name.start() : parameters.get(0).span().start();
    return List.of(new Binding(name(name), function(start, parameters), in.span(name)));
  }

  Term term() {
    return operation(Precedence.OPEN_ENDED);
  }

  /** Whether the term so far, which is complete, ends because a new line begins. */
  private boolean endsAtLine() {
    if (!in.startsLine(in.token())) {
      return false;
    }
    boolean outermost = !brackets.isOpen() && openConditionals == 0 && openLets == 0;
    if (outermost && continuedLine == null) {
      continuedLine = in.since(in.previousEnd());
    }
    return in.byLines && (outermost || in.startsPlainDefinition());
  }

  /** Operands joined by the operators that bind more tightly than {@code looser}. */
  private Term operation(int looser) {
    int start = in.token().start();
    Term left = operand();
    int length = 0;
    for (Operator operator = in.token().operator();
        operator != null
            && operator.precedence() > looser
            && !(operator == Operator.SUBTRACT && endsAtLine());
        operator = in.token().operator()) {
      in.limit(++length);
      in.advance();
      dense = false;
      left = new Term.Operation(operator, left, rightOperand(operator), in.since(start));
      Operator next = in.token().operator();
      if (operator.isComparison() && next != null && next.isComparison()) {
        throw new BadInput(
            in.span(in.token()), "comparisons do not chain", "write `a < b && b < c`");
      }
    }
    return left;
  }

  private Term rightOperand(Operator operator) {
    if (!operator.groupsRight()) {
      return operation(operator.precedence());
    }
    in.limit(++depth);
    Term right = operation(operator.precedence() - 1);
    depth--;
    return right;
  }

  private Term operand() {
    if (in.token().operator() != Operator.SUBTRACT) {
      return application();
    }
    in.limit(++depth);
    Token minus = in.advance();
    Term zero = new Term.Literal(Datum.of(0), in.span(minus));
    Term negation = new Term.Operation(Operator.SUBTRACT, zero, operand(), in.since(minus.start()));
    depth--;
    return negation;
  }

  private Term application() {
    int start = in.token().start();
    Term term = atom();
    for (int length = 1; startsAtom() && !endsAtLine(); length++) {
      in.limit(length);
      dense &= !in.is(Kind.NAME) || in.range.source().text().charAt(in.previousEnd() - 1) == ')';
      term = new Term.Application(term, atom(), in.since(start));
    }
    return term;
  }

  private boolean startsAtom() {
    if (!in.is(Kind.NAME)) {
      return in.token().kind().startsAtom();
    }
    return !isCaseKeyword("of")
        && (openConditionals == 0 || !(isKeyword("then") || isKeyword("else")));
  }

  private Term atom() {
    if (!startsAtom()) {
      throw in.unexpected(
          "a term", "a term starts with a name, a literal, a bracket, `\\`, `if`, `let` or `case`");
    }
    Token first = in.token();
    ScalarLiteral literal =
        in.is(Kind.LITERAL) ? in.lexer.scalar(first.start()) : in.lexer.floatAt(first);
    Term term;
    if (literal != null) {
      in.skipTo(literal.end());
      term = new Term.Literal(new Datum(literal.value()), in.since(first.start()));
    } else if (first.kind().opens()) {
      term = brackets.structure();
    } else if (in.is(Kind.PRIMITIVE)) {
      term = brackets.primitive();
    } else if (isCaseKeyword("case")) {
      term = brackets.cases();
    } else {
      term = in.is(Kind.NAME) && !isKeyword("if") && !isForeignLambda() ? variable() : openEnded();
    }
    dense &= !(literal != null || term instanceof Term.Builtin || term instanceof Term.Case);
    return term;
  }

  private Term variable() {
    if (notation == LambdaNotation.DEBRUIJN && NameResolver.isNumber(in.token().text())) {
      in.shorten(indices.take(in.token(), in.lexer));
    }
    Token name = in.advance();
    return new Term.Variable(name(name), in.span(name));
  }

  private Term openEnded() {
    in.limit(++depth);
    Term term = in.is(Kind.LET) ? let() : isKeyword("if") ? conditional() : abstraction();
    depth--;
    return term;
  }

  /** As in {@code fn x => x}. Without a dot or an arrow such a word is an ordinary name. */
  private boolean isForeignLambda() {
    return SyntaxHints.FOREIGN_LAMBDAS.contains(in.token().text())
        && in.afterNames() == Kind.DOT
        && isForeignLambda(in.token(), in.next());
  }

  /** Whether two tokens begin a function, if only names stand between them and a dot. */
  static boolean isForeignLambda(Token word, Token next) {
    return SyntaxHints.FOREIGN_LAMBDAS.contains(word.text())
        && next.kind() == Kind.NAME
        && !NameResolver.isNumber(next.text());
  }

  private Term abstraction() {
    int start = in.advance().start();
    if (notation == LambdaNotation.DEBRUIJN) {
      return nameless(start);
    }
    if (!in.is(Kind.NAME) && !patterns.startsPattern()) {
      throw in.expected("a parameter", "write `\\x. body`");
    }
    if (in.is(Kind.NAME) && in.afterNames() != Kind.DOT && !hasPatternParameters()) {
      numberedBinders += NameResolver.isNumber(in.token().text()) ? 1 : 0;
      return function(start, List.of(patterns.name()));
    }
    List<Placed> parameters = patterns.parameters();
    in.expect(Kind.DOT, "`.`", "write `\\(a, b). body` or `\\(x :: xs). body`");
    return function(start, parameters);
  }

  private boolean hasPatternParameters() {
    return (in.afterNames().opens() || in.afterNames() == Kind.LITERAL)
        && PatternLookahead.findsParameters(in);
  }

  private Term nameless(int start) {
    if (in.is(Kind.NAME) && in.afterNames() == Kind.DOT) {
      throw new BadInput(
          in.span(in.token()),
          "a λ has no parameter in de Bruijn notation",
          "use --language lambda");
    }
    in.accept(Kind.DOT);
    indices.enter();
    Term body = term();
    indices.leave();
    return new Term.Abstraction(LambdaParser.NAMELESS, body, in.since(start));
  }

  /** The term that follows, abstracted over the parameters. */
  private Term function(int start, List<Placed> parameters) {
    ShadowedEntries<String, Name> scope = keywords.scope();
    for (Placed parameter : parameters) {
      keywords.bind(parameter.pattern(), scope);
    }
    Term body = term();
    scope.undo();
    return PatternSugar.function(parameters, body, in.since(start));
  }

  private Term conditional() {
    int start = in.advance().start();
    openConditionals++;
    Term condition = term();
    keyword("then");
    Term consequent = term();
    keyword("else");
    openConditionals--;
    return new Term.Conditional(condition, consequent, term(), in.since(start));
  }

  private Term let() {
    int start = in.advance().start();
    ShadowedEntries<String, Name> scope = keywords.scope();
    List<Binding> bindings = new ArrayList<>();
    openLets++;
    do {
      bindings.addAll(binding(scope));
    } while (in.accept(Kind.SEMICOLON) && !in.is(Kind.IN));
    in.expect(
        Kind.IN, "`;` or `in`", "write `let a = 1; b = 2 in a + b`, or at the top just `a = 1;`");
    openLets--;
    Term body = term();
    scope.undo();
    return new Term.Let(bindings, body, in.since(start));
  }

  private boolean isCaseKeyword(String word) {
    return in.isWord(word) && caseKeywords.contains(in.token().start());
  }

  private boolean isKeyword(String word) {
    return in.isWord(word) && !keywords.contains(word);
  }

  private void keyword(String word) {
    if (!isKeyword(word)) {
      throw in.unexpected(
          "`" + word + "`",
          keywords.contains(word)
              ? "`" + word + "` is bound here, which makes it an ordinary name"
              : "write `if condition then a else b`");
    }
    in.advance();
  }

  private Name name(Token name) {
    Name known = names.get(name.text());
    if (known == null) {
      known = Name.free(name.text());
      names.put(name.text(), known);
    }
    return known;
  }
}
