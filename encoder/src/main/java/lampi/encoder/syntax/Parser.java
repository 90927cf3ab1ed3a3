package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrase;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Lexer.Kind;
import lampi.encoder.syntax.Lexer.Token;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Parses λ text. Every name comes out free, numbers too: {@link Resolver} finds their binders.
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
 */
final class Parser {
  /** The definitions at the top of a text, and the term after them. */
  record File(List<Binding> definitions, @Nullable Term term) {}

  /** The words that are keywords only where they are not bound. */
  static final List<String> KEYWORDS = List.of("if", "then", "else");

  private final Lexer lexer;
  private final Map<String, Name> names = new HashMap<>();
  private final Map<String, Name> boundKeywords = new HashMap<>();
  private Token token;
  private int previousEnd;
  private int parentheses;
  private int depth;
  private int openConditionals;

  Parser(Span range, Collection<String> visible) {
    lexer = new Lexer(range);
    token = lexer.at(range.start());
    hideKeywords(visible);
  }

  /** Whether the parser has come to the end, so that an error means that more text is needed. */
  boolean isAtEnd() {
    return token.kind() == Kind.END;
  }

  /** Parses the whole range. The importer is told of each import, and gives the names it brings. */
  File file(BiFunction<String, Span, Collection<String>> importer) {
    List<Binding> definitions = new ArrayList<>();
    while (true) {
      if (isWord("import") && lexer.at(token.end()).kind() == Kind.STRING) {
        advance();
        Token module = advance();
        hideKeywords(importer.apply(module.text(), span(module)));
      } else if (token.kind() == Kind.NAME && afterNames() == Kind.EQUALS) {
        definitions.add(binding(new Shadows<>(boundKeywords)));
      } else {
        break;
      }
      if (!isAtEnd()) {
        expect(Kind.SEMICOLON, "`;`", "a definition or an import ends with `;`");
      }
    }
    Term term = isAtEnd() ? null : term();
    boolean ended = accept(Kind.SEMICOLON);
    if (!isAtEnd()) {
      throw unexpected(
          "the end of the program",
          ended
              ? "one term comes last, after all definitions"
              : token.kind() == Kind.CLOSE ? "no `(` is open here" : "remove it");
    }
    return new File(definitions, term);
  }

  private Binding binding(Shadows<String, Name> list) {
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
        operator != null && operator.precedence() > looser;
        operator = token.operator()) {
      limit(++length);
      advance();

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
    Term zero = new Term.Literal(Datum.Int.of(0), span(minus));
    Term negation = new Term.Operation(Operator.SUBTRACT, zero, operand(), since(minus.start()));
    depth--;
    return negation;
  }

  private Term application() {
    int start = token.start();
    Term term = atom();
    for (int length = 1; startsAtom(); length++) {
      limit(length);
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
    if (token.kind() == Kind.NAME && !isKeyword("if")) {
      Token name = advance();
      return new Term.Variable(name(name), span(name));
    }
    limit(++depth);
    Term term =
        switch (token.kind()) {
          case LAMBDA -> abstraction();
          case LET -> let();
          default -> conditional();
        };
    depth--;
    return term;
  }

  private Term parenthesised() {
    limit(++parentheses);
    Token open = advance();
    Term term = term();
    if (isAtEnd() || token.kind() == Kind.SEMICOLON) {
      throw new BadInput(span(open), "this `(` is never closed", "add a `)`");
    }
    expect(Kind.CLOSE, "`)`", "close the `(` first");
    parentheses--;
    return term;
  }

  private Term abstraction() {
    int start = advance().start();
    if (token.kind() != Kind.NAME) {
      throw unexpected("a parameter", "write `\\x. body`");
    }
    if (afterNames() != Kind.DOT) {
      return function(start, List.of(advance()));
    }
    List<Token> parameters = names();
    advance();
    return function(start, parameters);
  }

  /** The term that follows, abstracted over the parameters. */
  private Term function(int start, List<Token> parameters) {
    Shadows<String, Name> scope = new Shadows<>(boundKeywords);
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
    Shadows<String, Name> scope = new Shadows<>(boundKeywords);
    List<Binding> bindings = new ArrayList<>();
    do {
      bindings.add(binding(scope));
    } while (accept(Kind.SEMICOLON) && token.kind() != Kind.IN);
    expect(
        Kind.IN, "`;` or `in`", "write `let a = 1; b = 2 in a + b`, or at the top just `a = 1;`");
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

  /** Looks ahead, past the names that start here. */
  private Kind afterNames() {
    Token ahead = token;
    while (ahead.kind() == Kind.NAME) {
      ahead = lexer.at(ahead.end());
    }
    return ahead.kind();
  }

  private void hideKeywords(Collection<String> visible) {
    for (String keyword : KEYWORDS) {
      if (visible.contains(keyword)) {
        boundKeywords.put(keyword, Name.free(keyword));
      }
    }
  }

  private void bind(Token name, Shadows<String, Name> scope) {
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

  private BadInput unexpected(String wanted, String hint) {
    String found = isAtEnd() ? "the text ends" : "found `" + Phrase.brief(token.text()) + "`";
    return new BadInput(
        span(token), "expected " + wanted + ", but " + found, Hints.token(token).orElse(hint));
  }

  private void limit(int nesting) {
    if (nesting > DeepStack.NESTING_LIMIT) {
      throw Resolver.tooDeep(span(token));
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
