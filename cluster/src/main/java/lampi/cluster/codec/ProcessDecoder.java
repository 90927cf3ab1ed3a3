package lampi.cluster.codec;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.cluster.codec.ProcessEncoder.Form;
import lampi.cluster.codec.ProcessEncoder.Shape;
import lampi.cluster.codec.ProcessEncoder.Term;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;

/**
 * Reads a process that has come to a node, and checks it: every name is in scope, every constant is
 * defined once, every constant and primitive is given its number of arguments, every pattern is one
 * that the parser could give, every branch of a choice is guarded, and the nesting is within the
 * limit.
 */
public final class ProcessDecoder {
  private static final List<Form> FORMS = List.of(Form.values());
  private static final List<Term> TERMS = List.of(Term.values());
  private static final List<Operator> OPERATORS = List.of(Operator.values());

  private static final List<Primitive> PRIMITIVES = List.of(Primitive.values());
  private static final List<Shape> SHAPES = List.of(Shape.values());

  /** Stands for each binder of a pattern until the names have been read. */
  private static final Pattern UNNAMED = new Pattern.Binder(Name.free("_"));

  private record Constant(String name, int arity) {}

  private record Binding(List<Name> names, Process body) {}

  private final FieldCodec fields;
  private final MessageReader in;
  private final ValueDecoder literals;
  private final List<Name> scope = new ArrayList<>();
  private List<Constant> constants = List.of();
  private int nesting;

  private ProcessDecoder(FieldCodec fields, MessageReader in) {
    this.fields = fields;
    this.in = in;
    literals =
        new ValueDecoder(
            in,
            inStructure -> {
              throw new MalformedMessage("a literal holds a name");
            });
  }

  public static PiProgram read(FieldCodec fields, MessageReader in) {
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
          case CASE -> new Process.Case(expression(), in.list(this::arm), fields.span(in));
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

  private Expression builtin(Primitive primitive, List<Expression> arguments) {
    MalformedMessage.unless(
        primitive.takes(arguments.size()), "a primitive has the wrong number of arguments");
    return new Expression.Builtin(primitive, arguments, fields.span(in));
  }

  private Process.Arm arm() {
    Pattern pattern = pattern(0);
    Binding it = binding();
    MalformedMessage.unless(
        it.names().size() == pattern.binders().size(),
        "an arm and its pattern bind different names");
    Iterator<Name> names = it.names().iterator();
    return new Process.Arm(pattern.renamed(unnamed -> names.next()), it.body());
  }

  private Pattern pattern(int depth) {
    MalformedMessage.unless(depth <= Pattern.NESTING_LIMIT, "a pattern is nested too deeply");
    Shape shape = in.oneOf(SHAPES);
    return switch (shape) {
      case ANY -> Pattern.ANY;
      case BINDER -> UNNAMED;
      case CONSTANT -> constant(literals.read());
      case TUPLE, CELL, MAP -> compound(shape, in.list(() -> pattern(depth + 1)));
    };
  }

  private static Pattern constant(Object value) {
    MalformedMessage.unless(!(value instanceof Structure), "a constant pattern has parts");
    return new Pattern.Constant(new Datum(value));
  }

  private Pattern compound(Shape shape, List<Pattern> parts) {
    if (shape == Shape.MAP) {
      List<Datum> keys = new ArrayList<>();
      while (keys.size() < parts.size()) {
        keys.add(new Datum(literals.read()));
      }
      return new Pattern.Compound(ValueKind.MAP, List.copyOf(keys), parts);
    }
    MalformedMessage.unless(
        shape == Shape.CELL ? parts.size() == 2 : parts.size() != 1,
        "a pattern has an impossible number of parts");
    return shape == Shape.CELL
        ? Pattern.Compound.cons(parts.get(0), parts.get(1))
        : Pattern.Compound.tuple(parts);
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
          case DATUM -> new Datum(literals.read());
          case BUILTIN -> builtin(in.oneOf(PRIMITIVES), in.list(this::expression));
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
