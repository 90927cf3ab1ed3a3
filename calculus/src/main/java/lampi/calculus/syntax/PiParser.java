package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * program     = definition* process
 * definition  = "def" Constant ["(" binders ")"] "=" process ";"
 * process     = term ("|" term)*
 * term        = "0" | "(" process ")" | restriction | conditional | output | input | call
 * restriction = "new" binders "." term
 * conditional = "if" expression "then" term "else" term
 * output      = name "<" expressions ">" ["." term]
 * input       = ["!"] name "(" binders ")" ["." term]
 * call        = Constant ["(" expressions ")"]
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
    return DeepStack.call(() -> new PiParser(source).program());
  }

  private PiProgram program() {
    while (lexer.take("def")) {
      definition();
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
    List<Name> parameters = lexer.take("(") ? parameters() : List.of();
    lexer.expect("=", "write `def " + constant + "(a, b) = P;`");
    scope.bind(parameters);
    definitions.put(constant, new Definition(constant, parameters, process()));
    scope.unbind(parameters);
    lexer.expect(";", "a definition ends with `;`");
  }

  private Process process() {
    Process first = term();
    if (!lexer.at("|")) {
      return first;
    }
    List<Process> parts = new ArrayList<>();
    parts.add(first);
    while (lexer.take("|")) {
      parts.add(term());
    }
    return new Process.Parallel(List.copyOf(parts));
  }

  private Process term() {
    scope.descend(lexer);
    int start = lexer.start();
    Process term;
    if (lexer.atName()) {
      term = named(start);
    } else if (lexer.take("!")) {
      Name channel = expressions.name();
      lexer.expect("(", "only an input can be replicated, as in `!a(x). P`");
      term = input(start, channel, true);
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

  /** Parses an output, an input or a call. A capitalised word is a constant unless it is bound. */
  private Process named(int start) {
    String text = lexer.text();
    boolean constant =
        lexer.kind() == PiLexer.Kind.NAME && PiLexer.isConstant(text) && !scope.binds(text);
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
    List<Name> parameters = parameters();
    Span span = lexer.since(start);
    scope.bind(parameters);
    Process body = continuation();
    scope.unbind(parameters);
    return new Process.Input(channel, parameters, body, replicated, span);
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
    lexer.expect("else", "write `else 0` for nothing, and parentheses around `P | Q`");
    return new Process.Conditional(condition, consequent, term(), span);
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

  private List<Name> parameters() {
    List<Name> names = lexer.at(")") ? List.of() : binders();
    lexer.expect(")", "separate names with `,` and end them with `)`");
    return names;
  }

  private List<Name> binders() {
    List<Name> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    do {
      if (!lexer.atName()) {
        throw lexer.expected(
            "a name to bind", "to send, write `a<1>`; to call, begin with a capital letter");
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
