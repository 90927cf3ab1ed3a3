package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;

/**
 * Parses a π program.
 *
 * <pre>{@code
 * program     = import* definition* process
 * import      = "import" text [";"]
 * definition  = "def" Constant ["(" patterns ")"] "=" process ";"
 * process     = choice ("|" choice)*
 * choice      = term ("+" term)*
 * term        = "0" | "(" process ")" | restriction | conditional | output | input | call
 *             | tau | match | replication | case
 * restriction = "new" binders "." term
 * conditional = "if" expression "then" term "else" term
 * output      = name "<" expressions ">" ["." term]
 * input       = ["!"] name "(" patterns ")" ["." term]
 * call        = Constant ["(" expressions ")"]
 * tau         = ("tau" | "τ") ["." term]
 * match       = "[" expression ("=" | "!=") expression "]" term
 * replication = "!" term
 * case        = "case" expression "of" "{" [pattern "->" process (";" pattern "->" process)* [";"]] "}"
 * }</pre>
 */
public final class PiParser {
  /** An encoding turns one level of a λ-term into as many as ten of a process. */
  public static final int NESTING_LIMIT = 10 * DeepStack.NESTING_LIMIT + 100;

  private final PiLexer lexer;
  private final PiScope scope = new PiScope();
  private final ExpressionParser expressions;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final List<Process.Call> calls = new ArrayList<>();

  private PiParser(Source source) {
    lexer = new PiLexer(source);
    expressions = new ExpressionParser(lexer, scope);
  }

  /** Gives a program in which every call fits a definition, or throws {@link BadInput}. */
  public static PiProgram parse(Source source) {
    return parse(
        source,
        it -> {
          throw it.refusal();
        });
  }

  /** The same for a text that may begin with imports. The names that they offer are left free. */
  public static PiProgram parse(Source source, Consumer<PiImport> imports) {
    return DeepStack.call(() -> new PiParser(source).program(imports));
  }

  private PiProgram program(Consumer<PiImport> imports) {
    while (PiImport.isAt(lexer)) {
      imports.accept(PiImport.parse(lexer));
    }
    while (lexer.take("def")) {
      definition();
    }
    if (PiImport.isAt(lexer)) {
      throw new BadInput(lexer.span(), "imports come before the definitions", "move it to the top");
    }
    Process main = process();
    lexer.take(";");
    if (lexer.kind() != PiLexer.Kind.END) {
      throw lexer.expected(
          "the end of the process",
          lexer.at("def")
              ? "definitions come before the main process"
              : "join processes with `|`, and put `.` after a prefix");
    }
    for (Process.Call call : calls) {
      checkCall(call);
    }
    return new PiProgram(List.copyOf(definitions.values()), main);
  }

  private void definition() {
    String constant = lexer.text();
    if (lexer.kind() != PiLexer.Kind.NAME || !PiLexer.isConstant(constant)) {
      throw lexer.expected("a constant", "a constant begins with a capital letter");
    }
    if (definitions.containsKey(constant)) {
      throw new BadInput(lexer.span(), "`" + constant + "` is defined twice", "rename this one");
    }
    lexer.advance();
    Parameters parameters = lexer.take("(") ? Parameters.parse(lexer) : Parameters.NONE;
    lexer.expect("=", "write `def " + constant + "(a, b) = P;`");
    definitions.put(
        constant,
        new Definition(constant, parameters.names(), parameters.around(scope, this::process)));
    lexer.expect(";", "a definition ends with `;`");
  }

  private Process process() {
    Process first = choice();
    if (!lexer.at("|")) {
      return first;
    }
    List<Process> parts = new ArrayList<>();
    parts.add(first);
    while (lexer.take("|")) {
      parts.add(choice());
    }
    return new Process.Parallel(List.copyOf(parts));
  }

  private Process choice() {
    int start = lexer.start();
    Process first = term();
    if (!lexer.at("+")) {
      return first;
    }
    List<Process> branches = new ArrayList<>();
    branches.add(branch(first, start));
    while (lexer.take("+")) {
      int branchStart = lexer.start();
      branches.add(branch(term(), branchStart));
    }
    return new Process.Choice(List.copyOf(branches), lexer.since(start));
  }

  /** Gives the term that was just parsed, or throws if it cannot be a branch of a choice. */
  private Process branch(Process term, int start) {
    if (Process.Choice.isBranch(term)) {
      return term;
    }
    Process guard = Process.Choice.afterMatches(term);
    String what;
    String hint;
    if (guard instanceof Process.Restriction) {
      what = "`new`";
      hint = "put it around the whole choice: `new a. (P + Q)`";
    } else if (guard instanceof Process.Conditional) {
      what = "`if`";
      hint = "write `[(e) = true] P + [(e) = false] Q`, or keep the choice inside: `else (P + Q)`";
    } else if (guard instanceof Process.Case) {
      what = "`case`";
      hint = "put the choice inside its arms, or put `tau.` before the `case`";
    } else if (guard instanceof Process.Call call) {
      what = "a call";
      hint =
          "write the body of `%s` here, or put `tau.` before the call"
              .formatted(Phrases.brief(call.constant()));
    } else if (guard instanceof Process.Parallel) {
      what = "a parallel composition";
      hint = "put a prefix before it: `tau. (P | Q)`";
    } else {
      what = "`!`";
      hint = "replicate the whole choice, `!(P + Q)`, or put `tau.` before the `!`";
    }
    throw new BadInput(
        lexer.since(start),
        "a branch of a choice must begin with an input, an output or `tau.`, but this is " + what,
        hint);
  }

  private Process term() {
    scope.descend(lexer);
    int start = lexer.start();
    Process term;
    if (atCase()) {
      term = cases(start);
    } else if (lexer.atName()) {
      term = named(start);
    } else if (lexer.take("!")) {
      term = replication(start);
    } else if (lexer.take("[")) {
      term = match(start);
    } else if (lexer.take("new")) {
      term = restriction();
    } else if (lexer.take("if")) {
      term = conditional(start);
    } else if (lexer.take("(")) {
      term = process();
      lexer.expect(")", "join processes with `|`, and close each parenthesis");
    } else if (lexer.kind() == PiLexer.Kind.NUMBER && lexer.text().equals("0")) {
      lexer.advance();
      term = Process.NIL;
    } else {
      throw lexer.expected("a process", "write `0`, an output `a<1>` or an input `a(x). P`");
    }
    scope.ascend(1);
    return term;
  }

  private Process replication(int start) {
    if (!atReplicatedInput()) {
      Process body = term();
      return new Process.Replication(body, lexer.since(start));
    }
    Name channel = expressions.name();
    lexer.advance();
    return input(start, channel, true);
  }

  /**
   * Whether an input follows the {@code !}. A public channel may begin with a capital letter there,
   * so {@code !K(x, y)} is an input too. It is a call only if its arguments could not be
   * parameters.
   */
  private boolean atReplicatedInput() {
    if (!lexer.atName() || atCase()) {
      return false;
    }
    PiLexer ahead = new PiLexer(lexer);
    ahead.advance();
    if (!ahead.take("(")) {
      return false;
    }
    if (!atConstant()) {
      return true;
    }
    Set<String> parameters = new HashSet<>();
    while (ahead.at(",")
        || (ahead.atName() && (parameters.add(ahead.text()) || ahead.text().equals("_")))) {
      ahead.advance();
    }
    return ahead.take(")");
  }

  private Process match(int start) {
    Expression left = expressions.matchOperand();
    boolean equal = lexer.take("=");
    if (!equal && !lexer.take("!=")) {
      throw lexer.expected(
          "`=` or `!=`",
          lexer.at("==")
              ? "a match has one `=`: `[x = y] P`"
              : "write `[x = y] P`, or for another test `[(x < y) = true] P`");
    }
    Expression right = expressions.matchOperand();
    lexer.expect("]", "a match compares two values; for two tests write `[x = y] [u = v] P`");
    Span span = lexer.since(start);
    return new Process.Match(left, right, equal, term(), span);
  }

  private boolean atConstant() {
    return lexer.kind() == PiLexer.Kind.NAME
        && PiLexer.isConstant(lexer.text())
        && !scope.binds(lexer.text());
  }

  /**
   * Parses an output, an input, a tau or a call. A capitalised word is a constant unless it is
   * bound.
   */
  private Process named(int start) {
    String text = lexer.text();
    boolean constant = atConstant();
    boolean tau = lexer.kind() == PiLexer.Kind.NAME && (text.equals("tau") || text.equals("τ"));
    Name name = expressions.name();
    if (lexer.take("<")) {
      return output(start, name);
    }
    if (constant) {
      return call(start, text);
    }
    if (lexer.take("(")) {
      return input(start, name, false);
    }
    if (tau) {
      Span span = lexer.since(start);
      return new Process.Tau(continuation(), span);
    }
    throw lexer.expected(
        "`<` or `(` after a channel", "send with `a<1>` or `a<>`, receive with `a(x)` or `a()`");
  }

  private Process output(int start, Name channel) {
    List<Expression> values = expressions.list(">");
    if (lexer.atName() || lexer.kind() == PiLexer.Kind.NUMBER) {
      throw lexer.expected(
          "`.` or `|` after a message",
          "in a message, a comparison needs parentheses: `a<(x > 1)>`");
    }
    Span span = lexer.since(start);
    return new Process.Output(channel, values, continuation(), span);
  }

  private Process input(int start, Name channel, boolean replicated) {
    Parameters parameters = Parameters.parse(lexer);
    Span span = lexer.since(start);
    Process body = parameters.around(scope, this::continuation);
    return new Process.Input(channel, parameters.names(), body, replicated, span);
  }

  private Process continuation() {
    return lexer.take(".") ? term() : Process.NIL;
  }

  private Process restriction() {
    List<Name> names = binders();
    lexer.expect(".", "write `new a, b. P`");
    scope.bind(names);
    Process body = term();
    scope.unbind(names);
    return new Process.Restriction(names, body);
  }

  private Process conditional(int start) {
    Expression condition = expressions.expression();
    Span span = lexer.since(start);
    lexer.expect("then", "write `if e then P else Q`");
    Process consequent = term();
    lexer.expect("else", "write `else 0` for nothing, and parentheses around `P | Q` or `P + Q`");
    return new Process.Conditional(condition, consequent, term(), span);
  }

  /** The word {@code case} is also a channel, in {@code case<1>} and {@code case(x). P}. */
  private boolean atCase() {
    if (!lexer.atWord("case")) {
      return false;
    }
    PiLexer ahead = new PiLexer(lexer);
    ahead.advance();
    if (!ahead.at("(")) {
      return !ahead.at("<");
    }
    try {
      new ExpressionParser(ahead, new PiScope()).expression();
      return ahead.atWord("of");
    } catch (BadInput noExpression) {
      return false;
    }
  }

  private Process cases(int start) {
    String hint = "write `case e of { pattern -> P; pattern -> Q }`";
    lexer.advance();
    Expression subject = expressions.expression();
    Span span = lexer.since(start);
    if (!lexer.atWord("of")) {
      throw lexer.expected("`of`", hint);
    }
    lexer.advance();
    lexer.expect("{", hint);
    List<Process.Arm> arms = new ArrayList<>();
    while (!lexer.take("}")) {
      Pattern pattern = lexer.pattern().renamed(name -> Name.fresh(name.text()));
      lexer.expect("->", hint);
      scope.bind(pattern.binders());
      arms.add(new Process.Arm(pattern, process()));
      scope.unbind(pattern.binders());
      if (!lexer.at("}")) {
        lexer.expect(";", "separate the arms with `;` and end them with `}`");
      }
    }
    return new Process.Case(subject, List.copyOf(arms), span);
  }

  private Process call(int start, String constant) {
    List<Expression> arguments = lexer.take("(") ? expressions.list(")") : List.of();
    Process.Call call = new Process.Call(constant, arguments, lexer.since(start));
    if (lexer.at(".")) {
      throw new BadInput(
          call.span(),
          "`" + constant + "` is read as a constant, and nothing can follow a call",
          "begin a channel with a small letter, or put it in backquotes");
    }
    calls.add(call);
    return call;
  }

  private List<Name> binders() {
    List<Name> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    do {
      if (!lexer.atName()) {
        throw lexer.expected("a name to bind", "write `new a, b. P`");
      }
      if (!seen.add(lexer.text()) && !lexer.text().equals("_")) {
        throw new BadInput(
            lexer.span(), "`" + lexer.text() + "` is bound twice here", "rename one of the two");
      }
      names.add(Name.fresh(lexer.text()));
      lexer.advance();
    } while (lexer.take(","));
    return List.copyOf(names);
  }

  private void checkCall(Process.Call call) {
    String constant = call.constant();
    Definition definition = definitions.get(constant);
    if (definition == null) {
      throw new BadInput(
          call.span(),
          "`" + constant + "` is not defined",
          SpellingSuggestions.suggestion(constant, definitions.keySet())
              .orElse("define it first, as in `def " + constant + "(a) = P;`"));
    }
    int wanted = definition.parameters().size();
    if (wanted != call.arguments().size()) {
      List<String> parameters = definition.parameters().stream().map(Name::text).toList();
      throw new BadInput(
          call.span(),
          "`%s` takes %s, but is given %d"
              .formatted(constant, Phrases.count(wanted, "argument"), call.arguments().size()),
          "it is defined as `" + constant + "(" + String.join(", ", parameters) + ")`");
    }
  }
}
