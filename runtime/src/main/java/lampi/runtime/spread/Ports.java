package lampi.runtime.spread;

import java.util.List;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import lampi.runtime.session.Message;
import lampi.runtime.session.Pending;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * How the client and the root speak of the context's names. A free name goes by its text. Any other
 * has a number, odd if the client made it. The root keeps such a name until the client has released
 * it as many times as the root has sent it, so a copy on its way keeps it alive.
 */
abstract class Ports {
  /** The number that says that a free name's text follows. */
  static final long FREE = 0;

  private final Fields fields;

  Ports(Fields fields) {
    this.fields = fields;
  }

  abstract Writer write(Port port, Writer out);

  abstract Port port(Reader in);

  final Writer write(List<Value> values, Writer out) {
    return out.list(
        values,
        value -> {
          if (value instanceof Value.Data data) {
            Fields.write(data.datum(), out.flag(true));
          } else {
            write((Port) value, out.flag(false));
          }
        });
  }

  final List<Value> values(Reader in) {
    return in.list(() -> in.flag() ? new Value.Data(Fields.datum(in)) : port(in));
  }

  final Writer write(Message message, Writer out) {
    fields.write(message.span(), write(message.values(), write(message.channel(), out)));
    return out.text(message.node());
  }

  final Message message(Reader in) {
    return new Message(port(in), values(in), fields.span(in), in.text());
  }

  final Writer write(Pending pending, Writer out) {
    out.list(pending.outputs(), message -> write(message, out));
    out.list(pending.inputs(), input -> fields.write(input.span(), out.number(input.arity())));
    return out.text(pending.node());
  }

  final Pending pending(Reader in) {
    return new Pending(
        in.list(() -> message(in)),
        in.list(() -> new Pending.Input(in.integer(), fields.span(in))),
        in.text());
  }
}
