package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;

/** The root's side of {@link PortCodec}. It keeps alive the names that the client still uses. */
final class RootPorts extends PortCodec {
  private static final class Held {
    final long number;
    final Port port;
    long unreleased;

    Held(long number, Port port) {
      this.number = number;
      this.port = port;
    }
  }

  private final Session session;
  private final Map<Port, String> free = new HashMap<>();
  private final Map<Port, Held> byPort = new HashMap<>();
  private final Map<Long, Held> byNumber = new HashMap<>();
  private long lastNumber;

  RootPorts(FieldCodec fields, Session session, List<String> freeNames) {
    super(fields);
    this.session = session;
    freeNames.forEach(this::free);
  }

  private Port free(String text) {
    Port port = session.free(text);
    free.put(port, text);
    return port;
  }

  private Held hold(long number, Port port) {
    Held held = new Held(number, port);
    byPort.put(port, held);
    byNumber.put(number, held);
    return held;
  }

  @Override
  synchronized MessageWriter write(Port port, MessageWriter out) {
    String text = free.get(port);
    if (text != null) {
      FieldCodec.write(text, out.number(FREE));
      return out;
    }
    Held held = byPort.get(port);
    if (held == null) {
      lastNumber += 2;
      held = hold(lastNumber, port);
    }
    held.unreleased++;
    return out.number(held.number);
  }

  @Override
  synchronized Port port(MessageReader in) {
    long number = in.count();
    if (number == FREE) {
      return free(FieldCodec.word(in));
    }
    Held held = byNumber.get(number);
    MalformedMessage.unless(held != null || number % 2 == 1, "a name is unknown");
    return (held == null ? hold(number, session.fresh()) : held).port;
  }

  synchronized void release(long number, long times) {
    Held held = byNumber.get(number);
    if (held != null) {
      held.unreleased -= times;
      if (held.unreleased <= 0) {
        byNumber.remove(number);
        byPort.remove(held.port);
      }
    }
  }
}
