package lampi.cluster.distribution;

import java.util.List;
import java.util.function.UnaryOperator;
import lampi.calculus.text.BadInput;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** The client's session: each call is a message to the root. */
final class SessionProxy implements Session {
  private final ClientPart part;
  private final FieldCodec fields;
  private final SessionEventQueue events;
  private final ClusterStatistics clusterStatistics;
  private final Observer observer;
  private final ClientPorts ports;

  /**
   * Whether the context has acted since the latest request to settle. The root may have reported
   * quiescence before it saw that action, so the request must then be repeated.
   */
  private volatile boolean acted;

  private @Nullable Outcome ending;

  SessionProxy(
      ClientPart part,
      FieldCodec fields,
      SessionEventQueue events,
      ClusterStatistics clusterStatistics,
      Observer observer) {
    this.part = part;
    this.fields = fields;
    this.events = events;
    this.clusterStatistics = clusterStatistics;
    this.observer = observer;
    ports = new ClientPorts(fields);
  }

  @Override
  public Port free(String text) {
    return ports.free(text);
  }

  @Override
  public Port fresh() {
    return ports.fresh();
  }

  @Override
  public void send(Port channel, List<Value> values) {
    act(MessageKind.SEND, out -> ports.write(values, ports.write(channel, out)));
  }

  @Override
  public void take(Port channel, int output) {
    act(MessageKind.TAKE, out -> ports.write(channel, out).number(output));
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    act(MessageKind.GIVE, out -> ports.write(values, ports.write(channel, out).number(input)));
  }

  private void act(MessageKind kind, UnaryOperator<MessageWriter> body) {
    tell(kind, body);
    acted = true;
  }

  /** Writes and sends under one lock, so that no port is released before a message about it. */
  private synchronized void tell(MessageKind kind, UnaryOperator<MessageWriter> body) {
    try {
      part.toRoot(kind, body.apply(kind.message()));
    } catch (MessageTooLarge e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
    releasePorts();
  }

  private synchronized void releasePorts() {
    MessageWriter releases = ports.releases();
    if (releases != null) {
      part.toRoot(MessageKind.RELEASE, releases);
    }
  }

  @Override
  public Outcome settle(long steps) {
    long left = steps;
    while (true) {
      acted = false;
      long budget = left;
      MessageReader in =
          request(MessageKind.SETTLE, out -> out.number(budget), MessageKind.SETTLED);
      if (in == null) {
        return ending == null ? new Outcome.Cancelled() : ending;
      }
      left = in.count();
      Outcome outcome = fields.outcome(in);
      if (!(outcome instanceof Outcome.Quiescent && acted)) {
        return outcome;
      }
    }
  }

  @Override
  public void abandon() {
    request(MessageKind.ABANDON, out -> out, MessageKind.ANSWER);
  }

  @Override
  public Port follow(Port name) {
    MessageReader in = question(MessageKind.FOLLOW, name);
    return in == null ? name : ports.port(in);
  }

  @Override
  public PendingOffers inspect(Port channel) {
    MessageReader in = question(MessageKind.INSPECT, channel);
    return in == null ? new PendingOffers(List.of(), List.of(), "") : ports.pending(in);
  }

  /** Asks the root about a name. Returns null if the session is closed before the answer comes. */
  private @Nullable MessageReader question(MessageKind kind, Port name) {
    MessageReader in = request(kind, out -> ports.write(name, out), MessageKind.ANSWER);
    if (ending instanceof Outcome.Lost lost) {
      throw new NodeLostException(lost);
    }
    return in;
  }

  /**
   * Sends a request, and passes events to the observer until the root replies. Returns the reply,
   * or null if the run ends first.
   */
  private @Nullable MessageReader request(
      MessageKind kind, UnaryOperator<MessageWriter> body, MessageKind reply) {
    if (ending == null) {
      tell(kind, body);
    }
    while (ending == null) {
      SessionEventQueue.Event event = events.take();
      if (event instanceof SessionEventQueue.End end) {
        ending = end.outcome();
      } else if (event instanceof SessionEventQueue.Notice news) {
        observer.noticed(news.text());
      } else if (event instanceof SessionEventQueue.FromRoot it) {
        if (it.kind() == reply) {
          return it.fields();
        }
        dispatch(it.kind(), it.fields());
        releasePorts();
      }
    }
    return null;
  }

  private void dispatch(MessageKind kind, MessageReader in) {
    switch (kind) {
      case RECEIVED -> observer.received(ports.message(in));
      case STEPPED -> observer.stepped(fields.step(in));
      case SETTLED -> {
        in.count();
        ending = fields.outcome(in);
      }
      default -> throw new MalformedMessage(kind + " is not for the client");
    }
  }

  @Override
  public Statistics statistics() {
    return clusterStatistics.statistics();
  }

  @Override
  public void close() {
    events.close();
  }
}
