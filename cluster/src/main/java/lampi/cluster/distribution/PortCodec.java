package lampi.cluster.distribution;

import java.util.List;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Message;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * Encodes the context's names between the client and the root. A free name is sent as its text. Any
 * other is sent as a number, which is odd if the client created the name and even if the root did.
 * The root counts how often it has sent such a name, and keeps it until the client has released it
 * as often. A name that is still in transit therefore stays alive.
 */
abstract class PortCodec {
  /** The number that says that a free name's text follows. */
  static final long FREE = 0;

  private final FieldCodec fields;

  PortCodec(FieldCodec fields) {
    this.fields = fields;
  }

  abstract MessageWriter write(Port port, MessageWriter out);

  abstract Port port(MessageReader in);

  final MessageWriter write(List<Value> values, MessageWriter out) {
    ValueEncoder encoder = new ValueEncoder(out, port -> write((Port) port, out));
    return out.list(values, value -> encoder.write(value.plain()));
  }

  final List<Value> values(MessageReader in) {
    ValueDecoder decoder = new ValueDecoder(in, inStructure -> port(in));
    return in.list(() -> Value.of(decoder.read()));
  }

  final MessageWriter write(Message message, MessageWriter out) {
    fields.write(message.span(), write(message.values(), write(message.channel(), out)));
    return out.text(message.node());
  }

  final Message message(MessageReader in) {
    return new Message(port(in), values(in), fields.span(in), in.text());
  }

  final MessageWriter write(PendingOffers pending, MessageWriter out) {
    out.list(pending.outputs(), message -> write(message, out));
    out.list(pending.inputs(), input -> fields.write(input.span(), out.number(input.arity())));
    return out.text(pending.node());
  }

  final PendingOffers pending(MessageReader in) {
    return new PendingOffers(
        in.list(() -> message(in)),
        in.list(() -> new PendingOffers.Input(in.integer(), fields.span(in))),
        in.text());
  }
}
