package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses a pifra text. The result may have any process as a branch of a choice, and its calls are
 * not checked. The parser recurses, so it runs on a {@link DeepStack}.
 *
 * <pre>{@code
 * file       = definition* process definition*
 * definition = name ["(" names ")"] "=" process
 * process    = choice ("|" choice)*
 * choice     = term ("+" term)*
 * term       = "0" | "(" process ")" | "$" name "." term
 *            | name "(" name ")" "." term | name ["'"] "<" name ">" "." term
 *            | "[" name ["!"] "=" name "]" process | name ["(" names ")"]
 * }</pre>
 */
final class PifraParser {
  /** How deeply a process may nest, also once the constants in a choice are unfolded. */
  static final int NESTING_LIMIT = 500_000;

  private static final String INPUT_OR_CALL = "an input is `a(x).P`, and a call is `A(a, b)`";
  private static final String OUTPUT = "an output sends one name and then goes on: `a'<b>.0`";
  private static final String MATCH = "a match is `[a=b]P` or `[a!=b]P`";
  private static final String RESTRICTION = "a restriction binds one name: `$a.$b.P`";

  private final PifraLexer lexer;
  private final PifraNotes notes;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private Map<String, Name> bound = new HashMap<>();
  private int depth;

  /** The operators whose right side is being read, within the innermost parentheses. */
  private String openOperators = "";

  /** The innermost match whose body is being read. */
  private @Nullable Span openMatch;

  PifraParser(Source source, PifraNotes notes) {
    this.lexer = new PifraLexer(source);
    this.notes = notes;
  }

  /** Whether all the text was read. After an error, this means that more text could mend it. */
  boolean isAtEnd() {
    return lexer.atEnd();
  }

  PiProgram file() {
    lexer.advance();
    definitions();
    if (lexer.atEnd()) {
      throw lexer.expected("the main process", "add one process that is not in a definition");
    }
    Span first = lexer.span();
    Process main = process();
    definitions();
    if (!lexer.atEnd()) {
      throw lexer.expected(
          "a definition or the end of the text",
          "a file has one main process, and that began on line %d; join processes with `|` or `+`"
              .formatted(first.line()));
    }
    return new PiProgram(List.copyOf(definitions.values()), main);
  }

  private void definitions() {
    while (atDefinition()) {
      DeepStack.stopIfInterrupted();
      definition();
    }
  }

  private boolean atDefinition() {
    if (!lexer.atName()) {
      return false;
    }
    PifraLexer ahead = new PifraLexer(lexer);
    ahead.advance();
    if (ahead.take('(')) {
      while (ahead.atName() || ahead.at(',')) {
        ahead.advance();
      }
      return ahead.take(')') && ahead.at('=');
    }
    return ahead.at('=');
  }

  private void definition() {
    Span place = lexer.span();
    String constant = lexer.name("");
    if (definitions.remove(constant) != null) {
      notes.definedAgain(place, constant);
    }
    String hint = "a definition is `A = P` or `A(a, b) = P`";
    List<Name> parameters = new ArrayList<>();
    if (lexer.take('(')) {
      do {
        Span span = lexer.span();
        Name parameter = Name.fresh(lexer.name(hint));
        parameters.add(parameter);
        if (bound.putIfAbsent(parameter.text(), parameter) != null) {
          notes.repeatedParameter(span, parameter.text());
        }
      } while (lexer.take(','));
      lexer.expect(')', hint);
    }
    lexer.expect('=', hint);
    definitions.put(constant, new Definition(constant, List.copyOf(parameters), process()));
    bound = new HashMap<>();
  }

  private Process process() {
    List<Process> parts = operands('|', this::choice);
    return parts.size() == 1 ? parts.get(0) : new Process.Parallel(parts);
  }

  private Process choice() {
    int start = lexer.start();
    List<Process> branches = operands('+', this::term);
    return branches.size() == 1
        ? branches.get(0)
        : new Process.Choice(branches, lexer.since(start));
  }

  private List<Process> operands(char operator, Supplier<Process> operand) {
    Process first = operand.get();
    if (!lexer.at(operator)) {
      return List.of(first);
    }
    String outer = openOperators;
    if (outer.indexOf(operator) < 0) {
      openOperators += operator;
    } else if (openMatch != null) {
      notes.matchBetween(openMatch, operator);
    }
    List<Process> operands = new ArrayList<>(List.of(first));
    while (lexer.take(operator)) {
      operands.add(operand.get());
    }
    openOperators = outer;
    return List.copyOf(operands);
  }

  private Process term() {
    if (++depth > NESTING_LIMIT) {
      throw new BadInput(
          lexer.span(),
          "the process nests more than " + Phrases.grouped(NESTING_LIMIT) + " deep",
          "move parts of it into constants");
    }
    int start = lexer.start();
    Process term;
    if (lexer.atName()) {
      term = named(start, lexer.name(""));
    } else if (lexer.take('0')) {
      term = Process.NIL;
    } else if (lexer.take('(')) {
      term = group();
    } else if (lexer.take('[')) {
      term = match(start);
    } else if (lexer.take('$')) {
      Name name = Name.fresh(lexer.name(RESTRICTION));
      lexer.expect('.', RESTRICTION);
      term = new Process.Restriction(List.of(name), termWithin(name));
    } else {
      throw lexer.expected(
          "a process",
          lexer.at('!')
              ? "pifra has no replication; write a server as `A = a(x).(P | A)`"
              : "write `0`, an output `a'<b>.P` or an input `a(x).P`");
    }
    depth--;
    return term;
  }

  private Process group() {
    String outer = openOperators;
    openOperators = "";
    Process inner = process();
    openOperators = outer;
    lexer.expect(')', "join processes with `|` or `+`, and close each parenthesis");
    return inner;
  }

  private Process match(int start) {
    Name left = resolve(lexer.name(MATCH));
    boolean equal = !lexer.take('!');
    lexer.expect('=', MATCH);
    Name right = resolve(lexer.name(MATCH));
    lexer.expect(']', MATCH);
    Span span = lexer.since(start);
    Span outer = openMatch;
    openMatch = span;
    Process body = process();
    openMatch = outer;
    return new Process.Match(left, right, equal, body, span);
  }

  /** An output, an input or a call. Only the dot tells the input {@code a(x).P} from a call. */
  private Process named(int start, String name) {
    if (lexer.take('\'') || lexer.at('<')) {
      return output(start, resolve(name));
    }
    List<String> names = new ArrayList<>();
    if (lexer.take('(')) {
      do {
        names.add(lexer.name(INPUT_OR_CALL));
      } while (lexer.take(','));
      lexer.expect(')', INPUT_OR_CALL);
    }
    Span span = lexer.since(start);
    if (!lexer.take('.')) {
      return new Process.Call(name, names.stream().<Expression>map(this::resolve).toList(), span);
    } else if (names.size() != 1) {
      throw new BadInput(
          span,
          "a prefix in pifra carries exactly one name",
          name.equals("tau") && names.isEmpty()
              ? "an internal step is `$t.(t'<t>.0 | t(x).P)`"
              : "write `a(x).P` or `a'<b>.P`");
    }
    Name parameter = Name.fresh(names.get(0));
    return new Process.Input(resolve(name), List.of(parameter), termWithin(parameter), false, span);
  }

  private Process output(int start, Name channel) {
    lexer.expect('<', OUTPUT);
    Name message = resolve(lexer.name(OUTPUT));
    lexer.expect('>', OUTPUT);
    Span span = lexer.since(start);
    lexer.expect('.', OUTPUT);
    return new Process.Output(channel, List.of(message), term(), span);
  }

  private Process termWithin(Name binder) {
    Name outer = bound.put(binder.text(), binder);
    Process body = term();
    if (outer == null) {
      bound.remove(binder.text());
    } else {
      bound.put(binder.text(), outer);
    }
    return body;
  }

  private Name resolve(String text) {
    return bound.getOrDefault(text, Name.free(text));
  }
}
