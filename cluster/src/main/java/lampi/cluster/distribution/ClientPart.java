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
 * One run on its client. It sends each node the program, names the root, and decides what the loss
 * of a node means. A new root can go on from a checkpoint for as long as the context and the
 * process have not yet spoken.
 */
public final class ClientPart implements RunPart {
  private static final int NO_ROOT = -1;

  private final Transport mesh;
  private final boolean placesNames;
  private final byte[] start;
  private final ClusterStatistics tally = new ClusterStatistics();
  private final SessionEventQueue events = new SessionEventQueue();
  private final SessionProxy proxy;

  // Guarded by this.
  private final NavigableSet<Integer> nodes = new TreeSet<>();
  private int root = NO_ROOT;
  private byte @Nullable [] checkpoint;
  private boolean spoken;

  /** The request to settle that the root has yet to answer. */
  private byte @Nullable [] settling;

  public ClientPart(Transport mesh, PiProgram program, SessionOptions options, Observer observer) {
    this.mesh = mesh;
    placesNames = options.fidelity() == Fidelity.LITERAL;
    FieldCodec fields = new FieldCodec(true);
    MessageWriter out = MessageKind.START.message();
    FieldCodec.write(options, out);
    start = ProcessEncoder.write(program, fields, out).done();
    proxy = new SessionProxy(this, fields, events, tally, observer);
  }

  public Session session() {
    return proxy;
  }

  /** Sends the root a message, which is of this kind. */
  synchronized void toRoot(MessageKind kind, MessageWriter message) {
    byte[] bytes = message.done();
    if (kind == MessageKind.SETTLE) {
      settling = bytes;
    } else if (kind != MessageKind.RELEASE) {
      spoken = true;
    }
    mesh.send(root, bytes);
  }

  @Override
  public synchronized void joined(int part, String node) {
    nodes.add(part);
    tally.joined(part, node);
    if (root == NO_ROOT) {
      root = part;
    }
    mesh.send(part, start);
    tellOfRoot(part);
  }

  private void tellOfRoot(int part) {
    byte[] state = part == root && checkpoint != null ? checkpoint : new byte[0];
    mesh.send(part, MessageKind.LEAD.message().number(root).bytes(state).done());
  }

  @Override
  public void receive(int from, byte[] message) {
    MessageReader in = new MessageReader(message);
    MessageKind kind = MessageKind.read(in);
    if (kind == MessageKind.FIGURES) {
      tally.update(in.list(() -> NodeStatistics.read(in)));
    } else if (note(kind, in)) {
      events.add(new SessionEventQueue.FromRoot(kind, in));
    }
  }

  /** Returns whether the message is one for the session. */
  private synchronized boolean note(MessageKind kind, MessageReader in) {
    if (kind == MessageKind.CHECKPOINT) {
      checkpoint = in.bytes(Integer.MAX_VALUE);
      return false;
    }
    spoken = true;
    if (kind == MessageKind.SETTLED) {
      settling = null;
    }
    return true;
  }

  @Override
  public void lost(int part, String cause) {
    String node = tally.name(part);
    events.add(
        recover(part)
            ? new SessionEventQueue.News(
                node + " is out of the run (" + cause + "); the others take its work")
            : new SessionEventQueue.End(new Outcome.Lost(node, cause)));
  }

  /** Returns whether the run can go on without the node. */
  private synchronized boolean recover(int part) {
    nodes.remove(part);
    if (placesNames || part != root) {
      return !placesNames;
    }
    if (spoken || checkpoint == null || nodes.isEmpty()) {
      return false;
    }
    root = nodes.first();
    tally.newRoot();
    nodes.forEach(this::tellOfRoot);
    if (settling != null) {
      mesh.send(root, settling);
    }
    return true;
  }

  @Override
  public void drained() {
    // The client sends only what its context does, and never holds back.
  }

  @Override
  public void leaving() {
    mesh.left();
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
