package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.cluster.transport.MessageWriter;

/** Writes a process for {@link ProcessDecoder}. A bound name is its depth among those in scope. */
final class ProcessEncoder {
  enum Form {
    NIL,
    OUTPUT,
    INPUT,
    RESTRICTION,
    PARALLEL,
    CONDITIONAL,
    CALL
  }

  enum Term {
    BOUND,
    FREE,
    DATUM,
    OPERATION,
    IS_DATA
  }

  private final FieldCodec fields;
  private final MessageWriter out;
  private final Map<Name, Integer> depths = new HashMap<>();
  private final Map<String, Integer> constants = new HashMap<>();
  private int depth;

  private ProcessEncoder(FieldCodec fields, MessageWriter out) {
    this.fields = fields;
    this.out = out;
  }

  static MessageWriter write(PiProgram program, FieldCodec fields, MessageWriter out) {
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

  private void bind(List<Name> names, Process body) {
    out.list(names, name -> FieldCodec.write(name.text(), out));
    names.forEach(name -> depths.put(name, depth++));
    write(body);
    depth -= names.size();
  }

  private void write(Process process) {
    if (process instanceof Process.Output it) {
      tag(Form.OUTPUT);
      write(it.channel());
      out.list(it.values(), this::write);
      write(it.next());
      fields.write(it.span(), out);
    } else if (process instanceof Process.Input it) {
      tag(Form.INPUT);
      write(it.channel());
      bind(it.parameters(), it.body());
      fields.write(it.span(), out.flag(it.replicated()));
    } else if (process instanceof Process.Restriction it) {
      tag(Form.RESTRICTION);
      bind(it.names(), it.body());
    } else if (process instanceof Process.Parallel it) {
      tag(Form.PARALLEL);
      out.list(it.parts(), this::write);
    } else if (process instanceof Process.Conditional it) {
      tag(Form.CONDITIONAL);
      write(it.condition());
      write(it.consequent());
      write(it.alternative());
      fields.write(it.span(), out);
    } else if (process instanceof Process.Call it) {
      tag(Form.CALL);
      out.number(Objects.requireNonNull(constants.get(it.constant())));
      out.list(it.arguments(), this::write);
      fields.write(it.span(), out);
    } else {
      tag(Form.NIL);
    }
  }

  private void write(Expression expression) {
    if (expression instanceof Name name && name.isFree()) {
      tag(Term.FREE);
      FieldCodec.write(name.text(), out);
    } else if (expression instanceof Name name) {
      tag(Term.BOUND);
      out.number(Objects.requireNonNull(depths.get(name)));
    } else if (expression instanceof Datum datum) {
      tag(Term.DATUM);
      FieldCodec.write(datum, out);
    } else if (expression instanceof Expression.Operation it) {
      tag(Term.OPERATION);
      out.number(it.operator().ordinal());
      write(it.left());
      write(it.right());
      fields.write(it.span(), out);
    } else if (expression instanceof Expression.IsData it) {
      tag(Term.IS_DATA);
      write(it.name());
    }
  }

  private void tag(Enum<?> tag) {
    out.number(tag.ordinal());
  }
}
