package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.cluster.distribution.ProcessEncoder.Form;
import lampi.cluster.distribution.ProcessEncoder.Term;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;

/**
 * Reads a process that has come to a node, and checks it: every name is in scope, every constant is
 * defined once and given its number of arguments, every branch of a choice is guarded, and the
 * nesting is within the limit.
 */
final class ProcessDecoder {
  private static final List<Form> FORMS = List.of(Form.values());
  private static final List<Term> TERMS = List.of(Term.values());
  private static final List<Operator> OPERATORS = List.of(Operator.values());

  private record Constant(String name, int arity) {}

  private record Binding(List<Name> names, Process body) {}

  private final FieldCodec fields;
  private final MessageReader in;
  private final List<Name> scope = new ArrayList<>();
  private List<Constant> constants = List.of();
  private int nesting;

  private ProcessDecoder(FieldCodec fields, MessageReader in) {
    this.fields = fields;
    this.in = in;
  }

  static PiProgram read(FieldCodec fields, MessageReader in) {
    return DeepStack.call(() -> new ProcessDecoder(fields, in).program());
  }

  private PiProgram program() {
    constants = in.list(() -> new Constant(FieldCodec.word(in), in.integer()));
    long distinct = constants.stream().map(Constant::name).distinct().count();
    MalformedMessage.unless(distinct == constants.size(), "a constant is defined twice");
    List<Definition> definitions = new ArrayList<>();
    for (Constant constant : constants) {
      Binding it = binding();
      MalformedMessage.unless(it.names().size() == constant.arity(), "a constant has two arities");
      definitions.add(new Definition(constant.name(), it.names(), it.body()));
    }
    return new PiProgram(definitions, process());
  }

  private Binding binding() {
    List<Name> names = in.list(() -> Name.fresh(FieldCodec.word(in)));
    scope.addAll(names);
    Process body = process();
    scope.subList(scope.size() - names.size(), scope.size()).clear();
    return new Binding(names, body);
  }

  private Process process() {
    descend();
    Process process =
        switch (in.oneOf(FORMS)) {
          case NIL -> Process.NIL;
          case OUTPUT ->
              new Process.Output(name(), in.list(this::expression), process(), fields.span(in));
          case INPUT -> input(name(), binding());
          case RESTRICTION -> restriction(binding());
          case PARALLEL -> new Process.Parallel(in.list(this::process));
          case CONDITIONAL ->
              new Process.Conditional(expression(), process(), process(), fields.span(in));
          case CALL -> call(in.oneOf(constants), in.list(this::expression));
          case CHOICE -> choice(in.list(this::process));
          case TAU -> new Process.Tau(process(), fields.span(in));
          case MATCH ->
              new Process.Match(expression(), expression(), in.flag(), process(), fields.span(in));
          case REPLICATION -> new Process.Replication(process(), fields.span(in));
        };
    nesting--;
    return process;
  }

  private Process input(Name channel, Binding it) {
    return new Process.Input(channel, it.names(), it.body(), in.flag(), fields.span(in));
  }

  private Process choice(List<Process> branches) {
    MalformedMessage.unless(branches.size() >= 2, "a choice has fewer than two branches");
    MalformedMessage.unless(
        branches.stream().allMatch(Process.Choice::isBranch), "a branch of a choice is unguarded");
    return new Process.Choice(branches, fields.span(in));
  }

  private static Process restriction(Binding it) {
    return new Process.Restriction(it.names(), it.body());
  }

  private Process call(Constant constant, List<Expression> arguments) {
    MalformedMessage.unless(arguments.size() == constant.arity(), "a constant has two arities");
    return new Process.Call(constant.name(), arguments, fields.span(in));
  }

  private Name name() {
    if (expression() instanceof Name name) {
      return name;
    }
    throw new MalformedMessage("a name was expected");
  }

  private Expression expression() {
    descend();
    Expression expression =
        switch (in.oneOf(TERMS)) {
          case BOUND -> in.oneOf(scope);
          case FREE -> Name.free(FieldCodec.word(in));
          case DATUM -> FieldCodec.datum(in);
          case OPERATION ->
              new Expression.Operation(
                  in.oneOf(OPERATORS), expression(), expression(), fields.span(in));
          case IS_DATA -> new Expression.IsData(name());
        };
    nesting--;
    return expression;
  }

  private void descend() {
    MalformedMessage.unless(++nesting <= PiParser.NESTING_LIMIT, "a process is nested too deeply");
  }
}
