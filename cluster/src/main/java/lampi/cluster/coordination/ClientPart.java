package lampi.cluster.coordination;

import java.util.LinkedHashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.ProcessEncoder;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.transport.Transport;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;

/**
 * The client's part of one run. It sends each node the program, and keeps the run on the nodes that
 * it has: when one is lost or shuts down, the others go back to the last snapshot.
 */
public final class ClientPart implements RunPart {
  private final Transport transport;
  private final RunPolicy policy;
  private final FieldCodec fields = new FieldCodec(true);
  private final byte[] start;
  private final ClusterStatistics statistics = new ClusterStatistics();
  private final SessionEventQueue events;
  private final SessionProxy proxy;

  // Guarded by this.
  private final RunCoordinator coordinator;
  private final NavigableSet<Integer> nodes = new TreeSet<>();

  /** The nodes that want to shut down, and those of them that have been told that they may. */
  private final Set<Integer> leaving = new TreeSet<>();

  private final Set<Integer> dismissed = new TreeSet<>();

  /** The names of the nodes that are out of the run and have not come back. */
  private final Set<String> absent = new LinkedHashSet<>();

  private long changes;
  private boolean hasBegun;
  private boolean hasEnded;

  public ClientPart(
      Transport transport,
      PiProgram program,
      SessionOptions options,
      RunPolicy policy,
      Observer observer) {
    this(transport, program, options, policy, observer, new SessionEventQueue());
  }

  /** Takes the queue on which the session waits, for a simulation to supply. */
  public ClientPart(
      Transport transport,
      PiProgram program,
      SessionOptions options,
      RunPolicy policy,
      Observer observer,
      SessionEventQueue events) {
    this.transport = transport;
    this.policy = policy;
    this.events = events;
    MessageWriter out = MessageKind.START.message();
    FieldCodec.write(options, out);
    out.flag(policy.roundRobin());
    out.number(policy.snapshotInterval().isZero() ? 0 : SnapshotSchedule.LARGEST);
    start = ProcessEncoder.write(program, fields, out).done();
    coordinator = new RunCoordinator(transport, this, events, statistics, policy, options.traced());
    proxy = new SessionProxy(this, fields, events, statistics, observer);
  }

  public Session session() {
    return proxy;
  }

  synchronized void act(byte[] action, boolean isMove) {
    coordinator.act(action, isMove);
  }

  synchronized void request(RunCoordinator.Request request) {
    coordinator.request(request);
    if (!hasBegun) {
      hasBegun = true;
      restore();
    }
  }

  /** The session has caught up with its events. */
  synchronized void caughtUp() {
    coordinator.review();
  }

  private void restore() {
    if (hasBegun && !hasEnded) {
      coordinator.restore(nodes, dismissed);
    }
  }

  @Override
  public synchronized void joined(int part, String node) {
    nodes.add(part);
    changes++;
    absent.remove(node);
    statistics.joined(part, node);
    transport.send(part, start);
    if (coordinator.isRunning()) {
      coordinator.join(part);
    } else {
      restore();
    }
  }

  @Override
  public void receive(int from, byte[] message) {
    MessageReader in = new MessageReader(message);
    MessageKind kind = MessageKind.read(in);
    switch (kind) {
      case REPORT -> reported(from, in.integer(), NodeReport.read(fields, in));
      case FAILED -> failed(from, in.integer(), fields.outcome(in));
      case LEAVING -> wantsToLeave(from);
      default -> throw new MalformedMessage(kind + " is not for the client");
    }
  }

  private synchronized void reported(int part, int generation, NodeReport report) {
    if (coordinator.isCurrent(part, generation)) {
      coordinator.reported(part, report);
    }
  }

  private synchronized void failed(int part, int generation, Outcome outcome) {
    if (coordinator.isCurrent(part, generation)) {
      end(outcome);
    }
  }

  private void end(Outcome outcome) {
    hasEnded = true;
    coordinator.end(outcome);
    dismissLeaving();
  }

  private synchronized void wantsToLeave(int part) {
    if (nodes.contains(part)) {
      leaving.add(part);
      handOver();
    }
  }

  /** A node hands its work over by a snapshot that is restored without it, so no step is undone. */
  private void handOver() {
    if (leaving.isEmpty()) {
      return;
    } else if (!coordinator.isRunning()) {
      dismissLeaving();
      return;
    }
    coordinator.pauseAndThen(
        () -> {
          int first = leaving.iterator().next();
          dismissLeaving();
          goOnWithout(first, "it was shut down");
        });
  }

  private void dismissLeaving() {
    for (int part : leaving) {
      nodes.remove(part);
      dismissed.add(part);
      absent.add(statistics.name(part));
      transport.send(part, MessageKind.DISMISS.message().done());
    }
    leaving.clear();
  }

  @Override
  public synchronized void lost(int part, String cause) {
    leaving.remove(part);
    dismissed.remove(part);
    if (nodes.remove(part) || nodes.isEmpty()) {
      goOnWithout(part, cause);
    }
    if (!hasEnded) {
      String sequel = nodes.isEmpty() ? "no node is left" : "the others take its work";
      events.add(
          new SessionEventQueue.Notice(
              statistics.name(part) + " is out of the run (" + cause + "); " + sequel));
    }
  }

  private void goOnWithout(int part, String cause) {
    String name = statistics.name(part);
    absent.remove(name);
    String others = absent.isEmpty() ? "" : "; so were " + String.join(", ", absent);
    absent.add(name);
    long change = ++changes;
    if (hasEnded) {
      return;
    } else if (!coordinator.canRestore()) {
      end(new Outcome.Lost(name, cause));
      return;
    }
    restore();
    handOver();
    if (nodes.isEmpty()) {
      Outcome lost = new Outcome.Lost(name, cause + others);
      transport.schedule(policy.waitForNode().toNanos(), () -> giveUp(change, lost));
    }
  }

  private synchronized void giveUp(long change, Outcome lost) {
    if (changes == change && !hasEnded) {
      end(lost);
    }
  }

  @Override
  public void drained() {
    // The client sends only its context's actions and saved states, which it holds anyway.
  }

  @Override
  public void leaving() {
    transport.left();
  }

  @Override
  public Load load() {
    return new Load(0, 0);
  }

  @Override
  public void close() {
    events.close();
  }
}
