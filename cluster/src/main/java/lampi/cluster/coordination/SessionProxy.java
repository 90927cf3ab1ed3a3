package lampi.cluster.coordination;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Supplier;
import lampi.calculus.text.BadInput;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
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

/** The client's session: each call is an action or a request for the {@link RunCoordinator}. */
final class SessionProxy implements Session {
  private final ClientPart part;
  private final FieldCodec fields;
  private final SessionEventQueue events;
  private final ClusterStatistics clusterStatistics;
  private final Observer observer;
  private final ClientPorts ports;
  private final StepNumbering steps = new StepNumbering();

  /**
   * Whether the context has acted since the latest request to settle. The nodes may have been
   * quiescent before that action, so the request must then be repeated.
   */
  private volatile boolean acted;

  private @Nullable MessageReader answer;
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
    act(() -> ports.write(values, ports.write(channel, MessageKind.SEND.message())));
  }

  @Override
  public void take(Port channel, int output) {
    act(() -> ports.write(channel, MessageKind.TAKE.message()).number(output));
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    act(() -> ports.write(values, ports.write(channel, MessageKind.GIVE.message()).number(input)));
  }

  /** Writes and sends under one lock, so that no port is released before an action about it. */
  private synchronized void act(Supplier<MessageWriter> action) {
    try {
      part.act(action.get().done(), true);
    } catch (MessageTooLarge e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
    acted = true;
  }

  private synchronized void releasePorts() {
    MessageWriter releases = ports.releases();
    if (releases != null) {
      part.act(releases.done(), false);
    }
  }

  @Override
  public Outcome settle(long budget) {
    for (long left = budget; ; ) {
      acted = false;
      SessionEventQueue.Done done = request(new RunCoordinator.Settle(left));
      if (done == null) {
        return requireNonNull(ending);
      } else if (!(done.outcome() instanceof Outcome.Quiescent && acted)) {
        return done.outcome();
      }
      left = done.stepsLeft();
    }
  }

  @Override
  public void abandon() {
    request(new RunCoordinator.Abandon());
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

  /** Asks the root about a name. Returns null if the run ends before the answer comes. */
  private @Nullable MessageReader question(MessageKind kind, Port name) {
    answer = null;
    try {
      request(new RunCoordinator.Question(ports.write(name, kind.message())));
    } finally {
      Reference.reachabilityFence(name);
    }
    if (ending instanceof Outcome.Lost lost) {
      throw new NodeLostException(lost);
    }
    return answer;
  }

  /** Passes events to the observer until the request is done, or gives null if the run ends. */
  private SessionEventQueue.@Nullable Done request(RunCoordinator.Request request) {
    if (ending == null) {
      releasePorts();
      part.request(request);
    }
    while (ending == null) {
      SessionEventQueue.Event event = events.take();
      if (event instanceof SessionEventQueue.Done done) {
        return done;
      } else if (event instanceof SessionEventQueue.End end) {
        ending = end.outcome();
      } else if (event instanceof SessionEventQueue.Notice news) {
        observer.noticed(news.text());
      } else if (event instanceof SessionEventQueue.Released released) {
        released.events().forEach(this::dispatch);
        releasePorts();
      }
      part.caughtUp();
    }
    return null;
  }

  private void dispatch(NodeReport.Event event) {
    MessageReader in = new MessageReader(event.message());
    MessageKind kind = MessageKind.read(in);
    switch (kind) {
      case RECEIVED -> observer.received(ports.message(in));
      case STEPPED -> observer.stepped(steps.number(event.order(), fields.step(in)));
      case ANSWER -> answer = in;
      default -> throw new MalformedMessage(kind + " is no event");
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
