package lampi.cluster.distribution;

import java.util.NavigableSet;
import java.util.TreeSet;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.compiler.Fidelity;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/**
 * The client's part of one run. It sends each node the program, chooses the root, and decides
 * whether the run survives the loss of a node. If the root is lost, a new root can continue from a
 * checkpoint, but only if the context and the process have not yet interacted.
 */
public final class ClientPart implements RunPart {
  private static final int NO_ROOT = -1;

  private final Transport transport;
  private final boolean placesNames;
  private final byte[] start;
  private final ClusterStatistics clusterStatistics = new ClusterStatistics();
  private final SessionEventQueue events = new SessionEventQueue();
  private final SessionProxy proxy;

  // Guarded by this.
  private final NavigableSet<Integer> nodes = new TreeSet<>();
  private int root = NO_ROOT;
  private byte @Nullable [] checkpoint;
  private boolean hasInteracted;

  /** The request to settle that the root has yet to answer. */
  private byte @Nullable [] settling;

  public ClientPart(
      Transport transport, PiProgram program, SessionOptions options, Observer observer) {
    this.transport = transport;
    placesNames = options.fidelity() == Fidelity.LITERAL;
    FieldCodec fields = new FieldCodec(true);
    MessageWriter out = MessageKind.START.message();
    FieldCodec.write(options, out);
    start = ProcessEncoder.write(program, fields, out).done();
    proxy = new SessionProxy(this, fields, events, clusterStatistics, observer);
  }

  public Session session() {
    return proxy;
  }

  /** Sends the root a message. {@code kind} must be the kind that the message starts with. */
  synchronized void toRoot(MessageKind kind, MessageWriter message) {
    byte[] bytes = message.done();
    if (kind == MessageKind.SETTLE) {
      settling = bytes;
    } else if (kind != MessageKind.RELEASE) {
      hasInteracted = true;
    }
    transport.send(root, bytes);
  }

  @Override
  public synchronized void joined(int part, String node) {
    nodes.add(part);
    clusterStatistics.joined(part, node);
    if (root == NO_ROOT) {
      root = part;
    }
    transport.send(part, start);
    tellOfRoot(part);
  }

  private void tellOfRoot(int part) {
    byte[] state = part == root && checkpoint != null ? checkpoint : new byte[0];
    transport.send(part, MessageKind.SET_ROOT.message().number(root).bytes(state).done());
  }

  @Override
  public void receive(int from, byte[] message) {
    MessageReader in = new MessageReader(message);
    MessageKind kind = MessageKind.read(in);
    if (kind == MessageKind.STATISTICS) {
      clusterStatistics.update(in.list(() -> NodeStatistics.read(in)));
    } else if (note(kind, in)) {
      events.add(new SessionEventQueue.FromRoot(kind, in));
    }
  }

  /** Records what recovery needs from a message, and returns whether the session should get it. */
  private synchronized boolean note(MessageKind kind, MessageReader in) {
    if (kind == MessageKind.CHECKPOINT) {
      checkpoint = in.bytes(Integer.MAX_VALUE);
      return false;
    }
    hasInteracted = true;
    if (kind == MessageKind.SETTLED) {
      settling = null;
    }
    return true;
  }

  @Override
  public void lost(int part, String cause) {
    String node = clusterStatistics.name(part);
    events.add(
        recover(part)
            ? new SessionEventQueue.Notice(
                node + " is out of the run (" + cause + "); the others take its work")
            : new SessionEventQueue.End(new Outcome.Lost(node, cause)));
  }

  /** Returns whether the run can go on without the node. */
  private synchronized boolean recover(int part) {
    nodes.remove(part);
    if (placesNames || part != root) {
      return !placesNames;
    }
    if (hasInteracted || checkpoint == null || nodes.isEmpty()) {
      return false;
    }
    root = nodes.first();
    clusterStatistics.newRoot();
    nodes.forEach(this::tellOfRoot);
    if (settling != null) {
      transport.send(root, settling);
    }
    return true;
  }

  @Override
  public void drained() {
    // The client only sends its context's actions, so it never pauses for congestion.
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
