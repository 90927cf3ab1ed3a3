package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Parses λ text. Every name comes out free, numbers too: {@link NameResolver} finds their binders.
 *
 * <pre>
 * file        = { ("import" STRING | binding) ";" } [ term [";"] ]
 * binding     = NAME { NAME } "=" term
 * term        = operand { OPERATOR operand }
 * operand     = "-" operand | application
 * application = atom { atom }
 * atom        = NAME | "(" term ")" | abstraction | conditional | let
 * abstraction = LAMBDA ( NAME { NAME } DOT | NAME ) term
 * conditional = "if" term "then" term "else" term
 * let         = "let" binding { ";" binding } [";"] "in" term
 * </pre>
 *
 * <p>When it parses by lines, a line that is not indented also ends a definition or a term that is
 * complete. Terms may then stand among the definitions, and a definition may begin with a keyword.
 */
final class LambdaParser {
  /** The definitions and terms of a text, and the start of whatever follows the first term. */
  record File(
      List<Binding> definitions,
      List<Term> terms,
      @Nullable Span afterTerm,
      NotationEvidence evidence) {
    /** The values of the definitions, and the terms. */
    List<Term> parts() {
      List<Term> parts = new ArrayList<>();
      for (Binding binding : definitions) {
        parts.add(binding.value());
      }
      parts.addAll(terms);
      return parts;
    }
  }

  /**
   * What a text shows of the way in which it was written.
   *
   * @param continuedLine the end of a line at which the last definition is complete, and goes on
   *     without being indented
   * @param dense whether there is no operator, and no name is applied to a name
   * @param numberedBinders how many λs have a number for their parameter, and no dot
   * @param firstIndex 0 if a de Bruijn index is 0; else 1 if one would be free when counted from 0
   * @param boundIndex the first de Bruijn index that is under a λ
   */
  record NotationEvidence(
      @Nullable Span continuedLine,
      boolean dense,
      int numberedBinders,
      @Nullable Integer firstIndex,
      @Nullable Span boundIndex) {}

  /** The parameter of a λ in de Bruijn notation. */
  static final Name NAMELESS = Name.free("");

  /** The words that are keywords only where they are not bound. */
  static final List<String> KEYWORDS = List.of("if", "then", "else");

  private final LambdaLexer lexer;
  private final Map<String, Name> names = new HashMap<>();
  private final Map<String, Name> boundKeywords = new HashMap<>();
  private final Span range;
  private final LambdaNotation notation;
  private final boolean byLines;
  private final Set<String> definers;
  private final Set<String> wholeWords = new HashSet<>();
  private final DeBruijnIndices indices = new DeBruijnIndices();
  private TextOutline outline = TextOutline.NONE;
  private Token token;
  private int margin;
  private int previousEnd;
  private int parentheses;
  private int depth;
  private int openConditionals;
  private int openLets;
  private @Nullable Span continuedLine;
  private boolean dense = true;
  private int numberedBinders;

  /**
   * The token after the last run of names that look-ahead skipped, so that no run is scanned twice.
   */
  private Token pastNames;

  /** With {@code byLines}, a definition may begin with one of the {@code definers}. */
  LambdaParser(
      Span range,
      Collection<String> visible,
      LambdaNotation notation,
      boolean byLines,
      Set<String> definers) {
    this.range = range;
    this.notation = notation;
    this.byLines = byLines;
    this.definers = definers;
    lexer = new LambdaLexer(range);
    // Until the first token is read, which may fail, the parser is not at the end.
    token = new Token(Kind.SEMICOLON, "", range.start(), range.start(), null);
    pastNames = token;
    see(visible);
  }

  /** Whether the parser has come to the end, so that an error means that more text is needed. */
  boolean isAtEnd() {
    return token.kind() == Kind.END;
  }

  /** How far the parser has come. A failed attempt to read the next token counts as a step. */
  int position() {
    return token.end() + (token.end() == previousEnd && !isAtEnd() ? 1 : 0);
  }

  /** Parses the whole range. The importer is told of each import, and gives the names it brings. */
  File file(BiFunction<String, Span, Collection<String>> importer) {
    begin();
    List<Binding> definitions = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    Span afterTerm = null;
    while (!isAtEnd()) {
      afterTerm = afterTerm == null && !terms.isEmpty() ? span(token) : afterTerm;
      continuedLine = null;
      if (isWord("import") && lexer.at(token.end()).kind() == Kind.STRING) {
        advance();
        Token module = advance();
        see(importer.apply(module.text(), span(module)));
      } else if (skipDefiner() || startsDefinition()) {
        definitions.add(binding(new ShadowedEntries<>(boundKeywords)));
      } else {
        terms.add(term());
        endTerm();
        continue;
      }
      if (!isAtEnd() && !(byLines && startsLine(token) && token.kind() != Kind.SEMICOLON)) {
        expect(Kind.SEMICOLON, "`;`", "a definition or an import ends with `;`");
      }
    }
    NotationEvidence evidence =
        new NotationEvidence(
            continuedLine, dense, numberedBinders, indices.first(), indices.firstBound());
    return new File(definitions, terms, afterTerm, evidence);
  }

  private void begin() {
    if (byLines || notation == LambdaNotation.TEXTBOOK) {
      outline = TextOutline.of(range);
    }
    if (notation == LambdaNotation.TEXTBOOK) {
      wholeWords.addAll(outline.defined());
      wholeWords.addAll(KEYWORDS);
      wholeWords.addAll(List.of("let", "in", "import", "true", "false", "lambda"));
      lexer.cutIntoLetters(wholeWords);
    }
    advance();
    margin = Math.max(0, LineLayout.indent(span(token)));
  }

  private void endTerm() {
    boolean ended = accept(Kind.SEMICOLON);
    if (!isAtEnd() && !(byLines && startsLine(token))) {
      throw unexpected(
          "the end of the program",
          ended
              ? "one term comes last, after all definitions"
              : token.kind() == Kind.CLOSE ? "no `(` is open here" : "remove it");
    }
  }

  /** Passes the keyword of {@code def x = M}, or of a {@code let x = M} that has no {@code in}. */
  private boolean skipDefiner() {
    boolean found =
        byLines
            && (outline.letsWithoutIn().contains(token.start())
                || (definers.contains(token.text())
                    && startsDefinition()
                    && lexer.at(token.end()).kind() == Kind.NAME));
    if (found) {
      advance();
      if (isWord("rec") && lexer.at(token.end()).kind() == Kind.NAME) {
        advance();
      }
    }
    return found;
  }

  private boolean startsDefinition() {
    return token.kind() == Kind.NAME && afterNames() == Kind.EQUALS;
  }

  /** Whether a token is the first of a line that is indented no further than the first line. */
  private boolean startsLine(Token it) {
    int indent = LineLayout.indent(range.source().text(), it.start());
    return indent >= 0 && indent <= margin;
  }

  /** Whether the term so far, which is complete, ends because a new line begins. */
  private boolean endsAtLine() {
    if (!startsLine(token)) {
      return false;
    }
    boolean outermost = parentheses == 0 && openConditionals == 0 && openLets == 0;
    if (outermost && continuedLine == null) {
      continuedLine = lexer.span(previousEnd, previousEnd);
    }
    return byLines && (outermost || startsDefinition());
  }

  private Binding binding(ShadowedEntries<String, Name> list) {
    if (token.kind() == Kind.EQUALS) {
      throw expected("a name to define", "write `name = term`");
    }
    Token name = expect(Kind.NAME, "a name to define", "write `name = term`");
    bind(name, list);
    List<Token> parameters = names();
    expect(Kind.EQUALS, "`=`", "write `name parameters = term`");
    int start = parameters.isEmpty() ? name.start() : parameters.get(0).start();
    return new Binding(name(name), function(start, parameters), span(name));
  }

  private Term term() {
    return operation(Precedence.OPEN_ENDED);
  }

  /** Operands joined by the operators that bind more tightly than {@code looser}. */
  private Term operation(int looser) {
    int start = token.start();
    Term left = operand();
    int length = 0;
    for (Operator operator = token.operator();
        operator != null
            && operator.precedence() > looser
            && !(operator == Operator.SUBTRACT && endsAtLine());
        operator = token.operator()) {
      limit(++length);
      advance();
      dense = false;
      left = new Term.Operation(operator, left, operation(operator.precedence()), since(start));
      Operator next = token.operator();
      if (operator.isComparison() && next != null && next.isComparison()) {
        throw new BadInput(span(token), "comparisons do not chain", "write `a < b && b < c`");
      }
    }
    return left;
  }

  private Term operand() {
    if (token.operator() != Operator.SUBTRACT) {
      return application();
    }
    limit(++depth);
    Token minus = advance();
    Term zero = new Term.Literal(Datum.of(0), span(minus));
    Term negation = new Term.Operation(Operator.SUBTRACT, zero, operand(), since(minus.start()));
    depth--;
    return negation;
  }

  private Term application() {
    int start = token.start();
    Term term = atom();
    for (int length = 1; startsAtom() && !endsAtLine(); length++) {
      limit(length);
      dense &= token.kind() != Kind.NAME || range.source().text().charAt(previousEnd - 1) == ')';
      term = new Term.Application(term, atom(), since(start));
    }
    return term;
  }

  private boolean startsAtom() {
    return switch (token.kind()) {
      case NAME -> openConditionals == 0 || !(isKeyword("then") || isKeyword("else"));
      case OPEN, LAMBDA, LET -> true;
      default -> false;
    };
  }

  private Term atom() {
    if (!startsAtom()) {
      throw unexpected("a term", "a term starts with a name, a number, `(`, `\\`, `if` or `let`");
    }
    if (token.kind() == Kind.OPEN) {
      return parenthesised();
    }
    if (token.kind() == Kind.NAME && !isKeyword("if") && !isForeignLambda()) {
      if (notation == LambdaNotation.DEBRUIJN && NameResolver.isNumber(token.text())) {
        token = indices.take(token, lexer);
      }
      Token name = advance();
      return new Term.Variable(name(name), span(name));
    }
    limit(++depth);
    Term term =
        switch (token.kind()) {
          case LAMBDA -> abstraction();
          case LET -> let();
          default -> isKeyword("if") ? conditional() : abstraction();
        };
    depth--;
    return term;
  }

  /** As in {@code fn x => x}. Without a dot or an arrow such a word is an ordinary name. */
  private boolean isForeignLambda() {
    if (!SyntaxHints.FOREIGN_LAMBDAS.contains(token.text()) || afterNames() != Kind.DOT) {
      return false;
    }
    Token next = lexer.at(token.end());
    return next.kind() == Kind.NAME && !NameResolver.isNumber(next.text());
  }

  private Term parenthesised() {
    limit(++parentheses);
    Token open = advance();
    if (token.kind() == Kind.CLOSE) {
      throw expected("a term", "`()` is no term; for a value that is never used, write `(\\x. x)`");
    }
    Term term = term();
    boolean nextDefinition = byLines && startsLine(token) && startsDefinition();
    if (nextDefinition) {
      // The reading that ignores lines fails at this `=`. Of the two, the further error is shown.
      names();
      advance();
    }
    if (nextDefinition || isAtEnd() || token.kind() == Kind.SEMICOLON) {
      throw new BadInput(span(open), "this `(` is never closed", "add a `)`");
    }
    expect(Kind.CLOSE, "`)`", "close the `(` first");
    parentheses--;
    return term;
  }

  private Term abstraction() {
    int start = advance().start();
    if (notation == LambdaNotation.DEBRUIJN) {
      return nameless(start);
    }
    if (token.kind() != Kind.NAME) {
      throw expected("a parameter", "write `\\x. body`");
    }
    if (afterNames() != Kind.DOT) {
      numberedBinders += NameResolver.isNumber(token.text()) ? 1 : 0;
      return function(start, List.of(advance()));
    }
    List<Token> parameters = names();
    advance();
    return function(start, parameters);
  }

  private Term nameless(int start) {
    if (token.kind() == Kind.NAME && afterNames() == Kind.DOT) {
      throw new BadInput(
          span(token), "a λ has no parameter in de Bruijn notation", "use --language lambda");
    }
    accept(Kind.DOT);
    indices.enter();
    Term body = term();
    indices.leave();
    return new Term.Abstraction(NAMELESS, body, since(start));
  }

  /** The term that follows, abstracted over the parameters. */
  private Term function(int start, List<Token> parameters) {
    ShadowedEntries<String, Name> scope = new ShadowedEntries<>(boundKeywords);
    for (Token parameter : parameters) {
      bind(parameter, scope);
    }
    Term term = term();
    scope.undo();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Token parameter = parameters.get(i);
      term = new Term.Abstraction(name(parameter), term, since(i == 0 ? start : parameter.start()));
    }
    return term;
  }

  private Term conditional() {
    int start = advance().start();
    openConditionals++;
    Term condition = term();
    keyword("then");
    Term consequent = term();
    keyword("else");
    openConditionals--;
    return new Term.Conditional(condition, consequent, term(), since(start));
  }

  private Term let() {
    int start = advance().start();
    ShadowedEntries<String, Name> scope = new ShadowedEntries<>(boundKeywords);
    List<Binding> bindings = new ArrayList<>();
    openLets++;
    do {
      bindings.add(binding(scope));
    } while (accept(Kind.SEMICOLON) && token.kind() != Kind.IN);
    expect(
        Kind.IN, "`;` or `in`", "write `let a = 1; b = 2 in a + b`, or at the top just `a = 1;`");
    openLets--;
    Term body = term();
    scope.undo();
    return new Term.Let(bindings, body, since(start));
  }

  private List<Token> names() {
    List<Token> run = new ArrayList<>();
    while (token.kind() == Kind.NAME) {
      run.add(advance());
      limit(run.size());
    }
    return run;
  }

  /** Looks ahead, past the names that start here. By lines, it stops where a new line begins. */
  private Kind afterNames() {
    if (pastNames.start() <= token.start()) {
      pastNames = token;
      while (pastNames.kind() == Kind.NAME) {
        pastNames = lexer.at(pastNames.end());
        if (byLines && pastNames.kind() == Kind.NAME && startsLine(pastNames)) {
          break;
        }
      }
    }
    return pastNames.kind();
  }

  /** Takes note of names that are in scope. They hide keywords, and are not cut into letters. */
  private void see(Collection<String> visible) {
    if (notation == LambdaNotation.TEXTBOOK) {
      wholeWords.addAll(visible);
    }
    for (String keyword : KEYWORDS) {
      if (visible.contains(keyword)) {
        boundKeywords.put(keyword, Name.free(keyword));
      }
    }
  }

  private void bind(Token name, ShadowedEntries<String, Name> scope) {
    if (KEYWORDS.contains(name.text())) {
      scope.bind(name.text(), name(name));
    }
  }

  private boolean isWord(String word) {
    return token.kind() == Kind.NAME && token.text().equals(word);
  }

  private boolean isKeyword(String word) {
    return isWord(word) && !boundKeywords.containsKey(word);
  }

  private void keyword(String word) {
    if (!isKeyword(word)) {
      throw unexpected(
          "`" + word + "`",
          boundKeywords.containsKey(word)
              ? "`" + word + "` is bound here, which makes it an ordinary name"
              : "write `if condition then a else b`");
    }
    advance();
  }

  private Token advance() {
    Token taken = token;
    previousEnd = taken.end();
    token = lexer.at(previousEnd);
    return taken;
  }

  private boolean accept(Kind kind) {
    boolean found = token.kind() == kind;
    if (found) {
      advance();
    }
    return found;
  }

  private Token expect(Kind kind, String wanted, String hint) {
    if (token.kind() != kind) {
      throw unexpected(wanted, hint);
    }
    return advance();
  }

  /**
   * The error for an unexpected token. A hint that is specific to the token replaces the given one.
   */
  private BadInput unexpected(String wanted, String hint) {
    return expected(wanted, SyntaxHints.token(token, span(token)).orElse(hint));
  }

  private BadInput expected(String wanted, String advice) {
    String found = isAtEnd() ? "the text ends" : "found `" + Phrases.brief(token.text()) + "`";
    return SyntaxHints.badName(token, span(token))
        .orElseGet(
            () -> new BadInput(span(token), "expected " + wanted + ", but " + found, advice));
  }

  private void limit(int nesting) {
    if (nesting > DeepStack.NESTING_LIMIT) {
      throw NameResolver.tooDeep(span(token));
    }
  }

  private Name name(Token name) {
    Name known = names.get(name.text());
    if (known == null) {
      known = Name.free(name.text());
      names.put(name.text(), known);
    }
    return known;
  }

  private Span span(Token of) {
    return lexer.span(of.start(), of.end());
  }

  private Span since(int start) {
    return lexer.span(start, previousEnd);
  }
}
