package lampi.cluster.codec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.cluster.transport.MessageWriter;

/**
 * Writes a process for {@link ProcessDecoder}. A bound name is written as its de Bruijn level: its
 * position among the names in scope, counted from the outermost.
 */
public final class ProcessEncoder
    implements Process.Visitor<MessageWriter>, Expression.Visitor<MessageWriter> {
  enum Form {
    NIL,
    OUTPUT,
    INPUT,
    RESTRICTION,
    PARALLEL,
    CONDITIONAL,
    CALL,
    CHOICE,
    TAU,
    MATCH,
    REPLICATION,
    CASE
  }

  enum Term {
    BOUND,
    FREE,
    DATUM,
    OPERATION,
    IS_DATA,
    BUILTIN
  }

  enum Shape {
    ANY,
    BINDER,
    CONSTANT,
    TUPLE,
    CELL,
    MAP
  }

  private final FieldCodec fields;
  private final MessageWriter out;
  private final ValueEncoder literals;
  private final Map<Name, Integer> depths = new HashMap<>();
  private final Map<String, Integer> constants = new HashMap<>();
  private int depth;

  private ProcessEncoder(FieldCodec fields, MessageWriter out) {
    this.fields = fields;
    this.out = out;
    literals =
        new ValueEncoder(
            out,
            name -> {
              throw new IllegalArgumentException("a literal holds a name");
            });
  }

  public static MessageWriter write(PiProgram program, FieldCodec fields, MessageWriter out) {
    return DeepStack.call(() -> new ProcessEncoder(fields, out).write(program));
  }

  private MessageWriter write(PiProgram program) {
    out.list(
        program.definitions(),
        it -> {
          constants.put(it.constant(), constants.size());
          FieldCodec.write(it.constant(), out);
          out.number(it.parameters().size());
        });
    for (Definition it : program.definitions()) {
      bind(it.parameters(), it.body());
    }
    write(program.main());
    return out;
  }

  private MessageWriter bind(List<Name> names, Process body) {
    out.list(names, name -> FieldCodec.write(name.text(), out));
    names.forEach(name -> depths.put(name, depth++));
    write(body);
    depth -= names.size();
    return out;
  }

  private MessageWriter write(Process process) {
    return process.accept(this);
  }

  private MessageWriter write(Expression expression) {
    return expression.accept(this);
  }

  @Override
  public MessageWriter nil(Process.Nil nil) {
    return tag(Form.NIL);
  }

  @Override
  public MessageWriter output(Process.Output output) {
    tag(Form.OUTPUT);
    write(output.channel());
    out.list(output.values(), this::write);
    write(output.next());
    return span(output.span());
  }

  @Override
  public MessageWriter input(Process.Input input) {
    tag(Form.INPUT);
    write(input.channel());
    bind(input.parameters(), input.body());
    out.flag(input.replicated());
    return span(input.span());
  }

  @Override
  public MessageWriter restriction(Process.Restriction restriction) {
    tag(Form.RESTRICTION);
    return bind(restriction.names(), restriction.body());
  }

  @Override
  public MessageWriter parallel(Process.Parallel parallel) {
    return tag(Form.PARALLEL).list(parallel.parts(), this::write);
  }

  @Override
  public MessageWriter conditional(Process.Conditional conditional) {
    tag(Form.CONDITIONAL);
    write(conditional.condition());
    write(conditional.consequent());
    write(conditional.alternative());
    return span(conditional.span());
  }

  @Override
  public MessageWriter cases(Process.Case cases) {
    tag(Form.CASE);
    write(cases.subject());
    out.list(
        cases.arms(),
        arm -> {
          write(arm.pattern());
          bind(arm.pattern().binders(), arm.body());
        });
    return span(cases.span());
  }

  /** Writes a pattern without the names of its binders, which come with the body. */
  private void write(Pattern pattern) {
    if (pattern instanceof Pattern.Compound compound) {
      ValueKind kind = compound.kind();
      tag(kind == ValueKind.TUPLE ? Shape.TUPLE : kind == ValueKind.LIST ? Shape.CELL : Shape.MAP);
      out.list(compound.parts(), this::write);
      compound.keys().forEach(key -> literals.write(key.value()));
    } else if (pattern instanceof Pattern.Constant constant) {
      tag(Shape.CONSTANT);
      literals.write(constant.datum().value());
    } else {
      tag(pattern instanceof Pattern.Binder ? Shape.BINDER : Shape.ANY);
    }
  }

  @Override
  public MessageWriter choice(Process.Choice choice) {
    tag(Form.CHOICE).list(choice.branches(), this::write);
    return span(choice.span());
  }

  @Override
  public MessageWriter tau(Process.Tau tau) {
    tag(Form.TAU);
    write(tau.next());
    return span(tau.span());
  }

  @Override
  public MessageWriter match(Process.Match match) {
    tag(Form.MATCH);
    write(match.left());
    write(match.right());
    out.flag(match.equal());
    write(match.body());
    return span(match.span());
  }

  @Override
  public MessageWriter replication(Process.Replication replication) {
    tag(Form.REPLICATION);
    write(replication.body());
    return span(replication.span());
  }

  @Override
  public MessageWriter call(Process.Call call) {
    tag(Form.CALL).number(Objects.requireNonNull(constants.get(call.constant())));
    out.list(call.arguments(), this::write);
    return span(call.span());
  }

  @Override
  public MessageWriter name(Name name) {
    if (name.isFree()) {
      FieldCodec.write(name.text(), tag(Term.FREE));
      return out;
    }
    return tag(Term.BOUND).number(Objects.requireNonNull(depths.get(name)));
  }

  @Override
  public MessageWriter datum(Datum datum) {
    tag(Term.DATUM);
    literals.write(datum.value());
    return out;
  }

  @Override
  public MessageWriter operation(Expression.Operation operation) {
    tag(Term.OPERATION).number(operation.operator().ordinal());
    write(operation.left());
    write(operation.right());
    return span(operation.span());
  }

  @Override
  public MessageWriter builtin(Expression.Builtin call) {
    tag(Term.BUILTIN).number(call.primitive().ordinal()).list(call.arguments(), this::write);
    return span(call.span());
  }

  @Override
  public MessageWriter isData(Expression.IsData test) {
    tag(Term.IS_DATA);
    return write(test.name());
  }

  private MessageWriter span(Span span) {
    fields.write(span, out);
    return out;
  }

  private MessageWriter tag(Enum<?> tag) {
    return out.number(tag.ordinal());
  }
}
