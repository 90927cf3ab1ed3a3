package lampi.runtime.spread;

import java.util.List;
import java.util.function.UnaryOperator;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Pending;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** The client's session: each call is a message to the root. */
final class Proxy implements Session {
  private final ClientPart part;
  private final Fields fields;
  private final Events events;
  private final Tally tally;
  private final Observer observer;
  private final ClientPorts ports;

  /** Whether the context has done something that the root's latest settling may have missed. */
  private volatile boolean acted;

  private @Nullable Outcome ending;

  Proxy(ClientPart part, Fields fields, Events events, Tally tally, Observer observer) {
    this.part = part;
    this.fields = fields;
    this.events = events;
    this.tally = tally;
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
    act(Kind.SEND, out -> ports.write(values, ports.write(channel, out)));
  }

  @Override
  public void take(Port channel, int output) {
    act(Kind.TAKE, out -> ports.write(channel, out).number(output));
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    act(Kind.GIVE, out -> ports.write(values, ports.write(channel, out).number(input)));
  }

  private void act(Kind kind, UnaryOperator<Writer> body) {
    tell(kind, body);
    acted = true;
  }

  /** Writes and sends under one lock, so that no port is released before a message about it. */
  private synchronized void tell(Kind kind, UnaryOperator<Writer> body) {
    part.toRoot(kind, body.apply(kind.message()));
    releasePorts();
  }

  private synchronized void releasePorts() {
    Writer releases = ports.releases();
    if (releases != null) {
      part.toRoot(Kind.RELEASE, releases);
    }
  }

  @Override
  public Outcome settle(long steps) {
    long left = steps;
    while (true) {
      acted = false;
      long budget = left;
      Reader in = request(Kind.SETTLE, out -> out.number(budget), Kind.SETTLED);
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
    request(Kind.ABANDON, out -> out, Kind.ANSWER);
  }

  @Override
  public Port follow(Port name) {
    Reader in = question(Kind.FOLLOW, name);
    return in == null ? name : ports.port(in);
  }

  @Override
  public Pending inspect(Port channel) {
    Reader in = question(Kind.INSPECT, channel);
    return in == null ? new Pending(List.of(), List.of(), "") : ports.pending(in);
  }

  /** The answer; or null if the session is closed, when nobody cares for it. */
  private @Nullable Reader question(Kind kind, Port name) {
    Reader in = request(kind, out -> ports.write(name, out), Kind.ANSWER);
    if (ending instanceof Outcome.Lost lost) {
      throw new Interruption(lost);
    }
    return in;
  }

  /** Tells the observer what comes until the root replies. Gives null if the run ends first. */
  private @Nullable Reader request(Kind kind, UnaryOperator<Writer> body, Kind reply) {
    if (ending == null) {
      tell(kind, body);
    }
    while (ending == null) {
      Events.Event event = events.take();
      if (event instanceof Events.End end) {
        ending = end.outcome();
      } else if (event instanceof Events.News news) {
        observer.noticed(news.text());
      } else if (event instanceof Events.FromRoot it) {
        if (it.kind() == reply) {
          return it.fields();
        }
        hear(it.kind(), it.fields());
        releasePorts();
      }
    }
    return null;
  }

  private void hear(Kind kind, Reader in) {
    switch (kind) {
      case RECEIVED -> observer.received(ports.message(in));
      case STEPPED -> observer.stepped(fields.step(in));
      case SETTLED -> {
        in.count();
        ending = fields.outcome(in);
      }
      default -> throw new Malformed(kind + " is not for the client");
    }
  }

  @Override
  public Statistics statistics() {
    return tally.statistics();
  }

  @Override
  public void close() {
    events.close();
  }
}
