package lampi.cluster.coordination;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.ValueDecoder;
import lampi.cluster.codec.ValueEncoder;
import lampi.cluster.protocol.Ids;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Message;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * The context's names, whose other side the root's {@code RootPorts} keeps. Each port holds either
 * a free name's text or a number.
 */
final class ClientPorts {
  private static final class Handle extends WeakReference<Port> {
    final long number;
    long received;

    Handle(Port port, long number, ReferenceQueue<Port> dead) {
      super(port, dead);
      this.number = number;
    }
  }

  private final FieldCodec fields;
  private final Map<String, Port> free = new HashMap<>();
  private final Map<Long, Handle> handles = new HashMap<>();
  private final ReferenceQueue<Port> dead = new ReferenceQueue<>();
  private long lastNumber = -1;

  ClientPorts(FieldCodec fields) {
    this.fields = fields;
  }

  synchronized Port free(String text) {
    return free.computeIfAbsent(text, Port::new);
  }

  synchronized Port fresh() {
    lastNumber += 2;
    return port(lastNumber, 0);
  }

  MessageWriter write(Port port, MessageWriter out) {
    if (port.name() instanceof String text) {
      FieldCodec.write(text, out.number(Ids.FREE_NAME));
      return out;
    }
    return out.number((Long) port.name());
  }

  synchronized Port port(MessageReader in) {
    long number = in.count();
    return number == Ids.FREE_NAME ? free(FieldCodec.word(in)) : port(number, 1);
  }

  private Port port(long number, int received) {
    Handle handle = handles.get(number);
    Port port = handle == null ? null : handle.get();
    if (handle == null || port == null) {
      long unreleased = handle == null ? 0 : handle.received;
      port = new Port(number);
      handle = new Handle(port, number, dead);
      handle.received = unreleased;
      handles.put(number, handle);
    }
    handle.received += received;
    return port;
  }

  /**
   * Returns a message that releases the ports that have been garbage collected, or null if there
   * are none.
   */
  synchronized @Nullable MessageWriter releases() {
    List<Handle> released = new ArrayList<>();
    for (Reference<?> next = dead.poll(); next != null; next = dead.poll()) {
      if (next instanceof Handle handle && handles.remove(handle.number, handle)) {
        released.add(handle);
      }
    }
    MessageWriter out = MessageKind.RELEASE.message();
    return released.isEmpty()
        ? null
        : out.list(released, handle -> out.number(handle.number).number(handle.received));
  }

  MessageWriter write(List<Value> values, MessageWriter out) {
    ValueEncoder encoder = new ValueEncoder(out, port -> write((Port) port, out));
    return out.list(values, value -> encoder.write(value.plain()));
  }

  Message message(MessageReader in) {
    ValueDecoder decoder = new ValueDecoder(in, inStructure -> port(in));
    return new Message(
        port(in), in.list(() -> Value.of(decoder.read())), fields.span(in), in.text());
  }

  PendingOffers pending(MessageReader in) {
    return new PendingOffers(
        in.list(() -> message(in)),
        in.list(() -> new PendingOffers.Input(in.integer(), fields.span(in))),
        in.text());
  }
}
