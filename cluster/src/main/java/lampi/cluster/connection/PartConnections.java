package lampi.cluster.connection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.MembershipNotice;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.Reason;
import lampi.cluster.wire.Packet.UnreachablePeer;
import lampi.cluster.wire.PacketCodec;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The transport of one part: a reliable stream to each other part of its run, and the executor that
 * calls the part. This object's lock guards the streams, and is never held during a call to the
 * part.
 */
public final class PartConnections implements Transport {
  /** The cause given for a node that left in good order. */
  public static final String SHUT_DOWN = "it was shut down";

  private static final long CONGESTED_BYTES = 1 << 20;
  private static final long DRAINED_BYTES = CONGESTED_BYTES / 4;

  /**
   * The state kept for another part. Only the executor's thread uses {@code assembler} and {@code
   * introduced}, which says whether the part has been told that this peer joined.
   */
  private static final class Peer {
    final int part;
    final ReliableStream stream = new ReliableStream();
    final MessageAssembler assembler = new MessageAssembler();
    boolean introduced;

    Peer(int part) {
      this.part = part;
      this.introduced = part == CLIENT;
    }
  }

  private final PartId partId;
  private final PacketSender sender;
  private final PartExecutor executor;
  private final Map<Integer, Peer> peers = new HashMap<>();
  private final Set<Integer> gone = new HashSet<>();
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private volatile long backlog;
  private boolean mustReportDrained;
  private boolean left;
  private @Nullable String failure;
  private @Nullable Throwable fault;

  public PartConnections(PartId partId, PacketSender sender, PartExecutor executor) {
    this.partId = partId;
    this.sender = sender;
    this.executor = executor;
  }

  /** Creates the part on the executor's thread, and starts calling it. */
  public void open(RunPart.Factory factory) {
    executor.start(() -> factory.create(this), this::ended);
  }

  @Override
  public int self() {
    return partId.part();
  }

  @Override
  public void send(int part, byte[] message) {
    if (part == self()) {
      executor.submit(own -> own.receive(part, message));
    } else {
      enqueue(part, message, false);
    }
  }

  @Override
  public boolean congested() {
    if (backlog < CONGESTED_BYTES) {
      return false;
    }
    synchronized (this) {
      boolean congested = backlog >= CONGESTED_BYTES;
      mustReportDrained |= congested;
      return congested;
    }
  }

  @Override
  public long now() {
    return executor.now();
  }

  @Override
  public void schedule(long delayNanos, Runnable action) {
    executor.schedule(delayNanos, action);
  }

  @Override
  public synchronized void left() {
    left = true;
    tick();
  }

  /**
   * Closes the part because it threw. Anything other than a malformed or oversized message or a
   * full heap counts as a fault of lampi.
   */
  public synchronized void threw(Throwable thrown) {
    if (thrown instanceof MalformedMessage || thrown instanceof MessageTooLarge) {
      fail(String.valueOf(thrown.getMessage()));
    } else if (thrown instanceof OutOfMemoryError) {
      fail(thrown.toString());
    } else if (failure == null) {
      fault = thrown;
      StackTraceElement[] stack = thrown.getStackTrace();
      fail(stack.length == 0 ? thrown.toString() : thrown + ", at " + stack[0]);
    }
    LoggerFactory.getLogger(PartConnections.class).debug("A part failed", thrown);
  }

  /** Returns the fault of lampi that closed this part, if one did. */
  public synchronized Optional<Throwable> fault() {
    return Optional.ofNullable(fault);
  }

  /** Sets the address of another part, and starts sending to it. */
  public synchronized void connect(int part, Endpoint endpoint) {
    Peer peer = peer(part);
    if (peer != null) {
      PartId to = new PartId(partId.run(), part);
      long before = peer.stream.backlog();
      peer.stream.connect(segment -> sender.send(endpoint, new Frame(to, self(), segment)));
      account(peer.stream.backlog() - before);
    }
  }

  /** Sends a membership notice to a node's part. Only the client calls this. */
  public void tell(int part, MembershipNotice notice) {
    enqueue(part, PacketCodec.encode(notice), true);
  }

  /** Gives a membership notice to the client's own part. Only the client calls this. */
  public void note(MembershipNotice notice) {
    Peer peer = apply(notice);
    executor.submit(part -> report(notice, peer, part));
  }

  /** Waits until every call queued so far has been made to the part, or the part is closed. */
  public void catchUp() {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    executor.submit(part -> reached.complete(null));
    CompletableFuture.anyOf(reached, over).join();
  }

  public synchronized void receive(Frame frame) {
    Peer peer = peer(frame.from());
    if (peer == null) {
      return;
    }
    long before = peer.stream.backlog();
    try {
      if (peer.stream.receive(frame.segment())) {
        executor.submit(part -> deliver(peer, part));
      }
      account(peer.stream.backlog() - before);
    } catch (MalformedMessage e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  public synchronized void tick() {
    peers.values().forEach(peer -> peer.stream.tick());
  }

  /** Returns the nodes that have not answered for more than this many ticks. */
  public synchronized List<UnreachablePeer> unreachablePeers(int ticks) {
    List<UnreachablePeer> unreachablePeers = new ArrayList<>();
    for (Peer peer : peers.values()) {
      if (peer.part != CLIENT && peer.stream.unanswered() > ticks) {
        unreachablePeers.add(new UnreachablePeer(partId, peer.part));
      }
    }
    return unreachablePeers;
  }

  /**
   * Says why the part has ended. It is empty until the part has failed, or has left and its last
   * message has arrived.
   */
  public synchronized Optional<PartEnded> ending() {
    if (failure != null) {
      return Optional.of(
          new PartEnded(partId, fault == null ? Reason.FAILED : Reason.FAULT, failure));
    }
    return left && peers.values().stream().allMatch(peer -> peer.stream.flushed())
        ? Optional.of(new PartEnded(partId, Reason.LEFT, SHUT_DOWN))
        : Optional.empty();
  }

  public RunPart.Load load() {
    return executor.load();
  }

  /** Asks the part to hand its work back. */
  public void leave() {
    executor.submit(RunPart::leaving);
  }

  public synchronized void fail(String cause) {
    if (failure == null) {
      failure = cause;
    }
    close();
  }

  /**
   * Closes the part and interrupts its current call. A client's part is not interrupted, because it
   * may be writing the user's file.
   */
  public synchronized void close() {
    executor.close(self() != CLIENT);
    peers.clear();
    backlog = 0;
  }

  private void ended(@Nullable Throwable thrown) {
    if (thrown != null) {
      threw(thrown);
    }
    over.complete(null);
  }

  /**
   * Queues a message, unless the part has left. If it could go on sending, its streams might never
   * empty, and its end would never be reported.
   */
  private synchronized void enqueue(int part, byte[] message, boolean notice) {
    Peer peer = left ? null : peer(part);
    if (peer != null) {
      long before = peer.stream.backlog();
      peer.stream.send(message, notice);
      account(peer.stream.backlog() - before);
    }
  }

  /**
   * Returns the peer, or null if it is gone. It is created on first use, because a part's first
   * segment may arrive before the notice that it has joined.
   */
  private @Nullable Peer peer(int part) {
    Peer peer = peers.get(part);
    if (peer == null && part != self() && !gone.contains(part) && !executor.isClosed()) {
      peer = new Peer(part);
      peers.put(part, peer);
    }
    return peer;
  }

  private synchronized void account(long change) {
    long now = backlog + change;
    backlog = now;
    if (mustReportDrained && now < DRAINED_BYTES) {
      mustReportDrained = false;
      executor.submit(RunPart::drained);
    }
  }

  /** Connects or disconnects a stream as the notice says, and returns the peer concerned. */
  private synchronized @Nullable Peer apply(MembershipNotice notice) {
    if (notice instanceof MembershipNotice.Joined joined) {
      connect(joined.part(), joined.endpoint());
      return peer(joined.part());
    }
    gone.add(notice.part());
    Peer peer = peers.remove(notice.part());
    if (peer != null) {
      peer.stream.disconnect();
      account(-peer.stream.backlog());
    }
    return peer;
  }

  /**
   * Passes a notice to the part. A peer's waiting messages are delivered so that they all come
   * after its {@code joined} and before its {@code lost}.
   */
  private void report(MembershipNotice notice, @Nullable Peer peer, RunPart part) {
    if (notice instanceof MembershipNotice.Joined joined) {
      part.joined(joined.part(), joined.name());
      if (peer != null) {
        peer.introduced = true;
        for (int i = waiting(peer); i > 0; i--) {
          executor.submit(same -> deliver(peer, same));
        }
      }
    } else if (notice instanceof MembershipNotice.Lost lost) {
      for (int i = peer == null ? 0 : waiting(peer); peer != null && i > 0; i--) {
        deliver(peer, part);
      }
      part.lost(lost.part(), lost.cause());
    }
  }

  private synchronized int waiting(Peer peer) {
    return peer.stream.waiting();
  }

  private void deliver(Peer peer, RunPart part) {
    byte[] piece;
    synchronized (this) {
      piece = peer.introduced ? peer.stream.next() : null;
    }
    if (piece != null) {
      peer.assembler.add(piece, (message, notice) -> hand(peer, message, notice, part));
      synchronized (this) {
        peer.stream.consumed();
      }
    }
  }

  private void hand(Peer from, byte[] message, boolean isNotice, RunPart part) {
    if (executor.isClosed()) {
      return;
    }
    if (!isNotice) {
      part.receive(from.part, message);
      return;
    }
    MembershipNotice notice = PacketCodec.notice(message);
    if (from.part != CLIENT || notice.part() == CLIENT) {
      throw new MalformedMessage("only the client says who is in a run, and only of nodes");
    }
    report(notice, apply(notice), part);
  }
}
