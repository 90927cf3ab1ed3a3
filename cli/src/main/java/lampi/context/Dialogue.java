package lampi.context;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lampi.calculus.text.Span;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Value;

/**
 * The names at which the context listens. Its listeners run on the runtime's threads during a
 * settle, and may answer at once; between settles it belongs to the thread that drives the run.
 */
public final class Dialogue {
  private final Session session;
  private final Map<Port, Consumer<Message>> listeners = new IdentityHashMap<>();
  private Consumer<Message> otherwise = message -> {};

  public Dialogue(Session session) {
    this.session = session;
  }

  /** Hands a message to the listener at its channel. */
  public void received(Message message) {
    listeners.getOrDefault(message.channel(), otherwise).accept(message);
  }

  Port free(String text) {
    return session.free(text);
  }

  Port follow(Port name) {
    return session.follow(name);
  }

  /** A new name with a listener that stays. */
  Port serve(Consumer<Message> listener) {
    return serve(session.fresh(), listener);
  }

  Port serve(Port name, Consumer<Message> listener) {
    listeners.put(name, listener);
    return name;
  }

  /** Listens at every name that has no listener of its own. */
  void serveTheRest(Consumer<Message> listener) {
    otherwise = listener;
  }

  /** A new continuation, which is forgotten once it has had its value. */
  Port once(Consumer<Value> listener) {
    return once(session.fresh(), listener);
  }

  Port once(Port name, Consumer<Value> listener) {
    return serve(
        name,
        message -> {
          listeners.remove(name);
          listener.accept(message.values().get(0));
        });
  }

  /** A new variable of a lazy encoding, which gives this value whenever it is asked. */
  Port trigger(Value value) {
    return serve(demand -> send(port(demand, 0), value));
  }

  /** Sends to the process, or straight to the context's own listener if the name has one. */
  void send(Port channel, Value... values) {
    Consumer<Message> own = listeners.get(channel);
    if (own == null) {
      session.send(channel, List.of(values));
    } else {
      own.accept(new Message(channel, List.of(values), Span.NONE, ""));
    }
  }

  /** A position that the encodings fill with a name: a continuation or a trigger. */
  static Port port(Message message, int position) {
    return (Port) message.values().get(position);
  }
}
