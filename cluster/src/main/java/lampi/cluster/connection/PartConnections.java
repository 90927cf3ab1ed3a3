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
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.MembershipNotice;
import lampi.cluster.wire.Packet.Complaint;
import lampi.cluster.wire.Packet.Ending;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Place;
import lampi.cluster.wire.Packet.Reason;
import lampi.cluster.wire.PacketCodec;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One part's place in a run: its links to the other parts, and the courier that calls it. The lock
 * guards the links, and is never held during a call to the part.
 */
public final class PartConnections implements Transport {
  /** The cause given for a node that left in good order. */
  public static final String SHUT_DOWN = "it was shut down";

  private static final long CONGESTED_BYTES = 1 << 20;
  private static final long DRAINED_BYTES = CONGESTED_BYTES / 4;

  /** Another part. Only the courier touches {@code inbox} and {@code introduced}. */
  private static final class Peer {
    final int part;
    final ReliableStream link = new ReliableStream();
    final MessageAssembler inbox = new MessageAssembler();
    boolean introduced;

    Peer(int part) {
      this.part = part;
      this.introduced = part == CLIENT;
    }
  }

  private final Place place;
  private final PacketSender post;
  private final PartExecutor courier = new PartExecutor();
  private final Map<Integer, Peer> peers = new HashMap<>();
  private final Set<Integer> gone = new HashSet<>();
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private volatile long backlog;
  private boolean owesDrained;
  private boolean left;
  private @Nullable String failure;
  private @Nullable Throwable fault;

  public PartConnections(Place place, PacketSender post) {
    this.place = place;
    this.post = post;
  }

  /** Has the part made, and starts calling it. */
  public void open(RunPart.Factory factory) {
    courier.start(() -> factory.create(this), this::ended);
  }

  @Override
  public int self() {
    return place.part();
  }

  @Override
  public void send(int part, byte[] message) {
    if (part == self()) {
      courier.post(own -> own.receive(part, message));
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
      owesDrained |= congested;
      return congested;
    }
  }

  @Override
  public synchronized void left() {
    left = true;
    tick();
  }

  /** Closes the seat. Anything but a malformed message or a full heap is a fault of lampi. */
  public synchronized void threw(Throwable thrown) {
    if (thrown instanceof MalformedMessage) {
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

  /** The fault of lampi that closed this seat, if one did. */
  public synchronized Optional<Throwable> fault() {
    return Optional.ofNullable(fault);
  }

  /** Says where another part is. */
  public synchronized void connect(int part, Endpoint endpoint) {
    Peer peer = peer(part);
    if (peer != null) {
      Place to = new Place(place.run(), part);
      long before = peer.link.backlog();
      peer.link.connect(segment -> post.send(endpoint, new Frame(to, self(), segment)));
      account(peer.link.backlog() - before);
    }
  }

  /** On the client: tells a node's part of a change. */
  public void tell(int part, MembershipNotice notice) {
    enqueue(part, PacketCodec.encode(notice), true);
  }

  /** On the client: tells its own part of a change. */
  public void note(MembershipNotice notice) {
    Peer peer = apply(notice);
    courier.post(part -> report(notice, peer, part));
  }

  /** Waits until the part has had every call so far, or is closed. */
  public void catchUp() {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    courier.post(part -> reached.complete(null));
    CompletableFuture.anyOf(reached, over).join();
  }

  public synchronized void hear(Frame frame) {
    Peer peer = peer(frame.from());
    if (peer == null) {
      return;
    }
    long before = peer.link.backlog();
    try {
      if (peer.link.hear(frame.segment())) {
        courier.post(part -> deliver(peer, part));
      }
      account(peer.link.backlog() - before);
    } catch (MalformedMessage e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  public synchronized void tick() {
    peers.values().forEach(peer -> peer.link.tick());
  }

  /** The nodes that have not answered for so many ticks. */
  public synchronized List<Complaint> complaints(int ticks) {
    List<Complaint> complaints = new ArrayList<>();
    for (Peer peer : peers.values()) {
      if (peer.part != CLIENT && peer.link.unanswered() > ticks) {
        complaints.add(new Complaint(place, peer.part));
      }
    }
    return complaints;
  }

  /** Present once the part has failed, or has left and its last message has arrived. */
  public synchronized Optional<Ending> ending() {
    if (failure != null) {
      return Optional.of(new Ending(place, fault == null ? Reason.FAILED : Reason.FAULT, failure));
    }
    return left && peers.values().stream().allMatch(peer -> peer.link.flushed())
        ? Optional.of(new Ending(place, Reason.LEFT, SHUT_DOWN))
        : Optional.empty();
  }

  public RunPart.Load load() {
    return courier.load();
  }

  /** Asks the part to hand its work back. */
  public void leave() {
    courier.post(RunPart::leaving);
  }

  public synchronized void fail(String cause) {
    if (failure == null) {
      failure = cause;
    }
    close();
  }

  /** A client's part is not interrupted, since it may be writing the user's file. */
  public synchronized void close() {
    courier.close(self() != CLIENT);
    peers.clear();
    backlog = 0;
  }

  private void ended(@Nullable Throwable thrown) {
    if (thrown != null) {
      threw(thrown);
    }
    over.complete(null);
  }

  /** A part that went on sending after it had left would never be seen to have finished. */
  private synchronized void enqueue(int part, byte[] message, boolean notice) {
    Peer peer = left ? null : peer(part);
    if (peer != null) {
      long before = peer.link.backlog();
      peer.link.send(message, notice);
      account(peer.link.backlog() - before);
    }
  }

  /** A link is made on first use, since a part may be heard from before it is heard of. */
  private @Nullable Peer peer(int part) {
    Peer peer = peers.get(part);
    if (peer == null && part != self() && !gone.contains(part) && !courier.isClosed()) {
      peer = new Peer(part);
      peers.put(part, peer);
    }
    return peer;
  }

  private synchronized void account(long change) {
    long now = backlog + change;
    backlog = now;
    if (owesDrained && now < DRAINED_BYTES) {
      owesDrained = false;
      courier.post(RunPart::drained);
    }
  }

  /** Changes the links as the notice says, and gives the peer that it is about. */
  private synchronized @Nullable Peer apply(MembershipNotice notice) {
    if (notice instanceof MembershipNotice.Joined joined) {
      connect(joined.part(), joined.endpoint());
      return peer(joined.part());
    }
    gone.add(notice.part());
    Peer peer = peers.remove(notice.part());
    if (peer != null) {
      peer.link.disconnect();
      account(-peer.link.backlog());
    }
    return peer;
  }

  /** A peer's messages all come after its {@code joined} and before its {@code lost}. */
  private void report(MembershipNotice notice, @Nullable Peer peer, RunPart part) {
    if (notice instanceof MembershipNotice.Joined joined) {
      part.joined(joined.part(), joined.name());
      if (peer != null) {
        peer.introduced = true;
        for (int i = waiting(peer); i > 0; i--) {
          courier.post(same -> deliver(peer, same));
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
    return peer.link.waiting();
  }

  private void deliver(Peer peer, RunPart part) {
    byte[] piece;
    synchronized (this) {
      piece = peer.introduced ? peer.link.next() : null;
    }
    if (piece != null) {
      peer.inbox.add(piece, (message, notice) -> hand(peer, message, notice, part));
      synchronized (this) {
        peer.link.consumed();
      }
    }
  }

  private void hand(Peer from, byte[] message, boolean isNotice, RunPart part) {
    if (courier.isClosed()) {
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
