package lampi.cluster.connection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.wire.Segment;
import org.jspecify.annotations.Nullable;

/**
 * One end of a reliable two-way byte stream over segments that may be lost, repeated or late. It is
 * not thread-safe.
 *
 * <p><b>Flow control.</b> A short piece is sent at once while fewer than {@link #EAGER} pieces are
 * unconsumed, and a full one while fewer than {@link #WINDOW} are. So a lone message never waits,
 * and a burst of messages is batched into full pieces.
 *
 * <p><b>Retransmission</b> is go-back-N. Artery keeps order, so a number beyond the expected one
 * shows that a piece was lost. The receiver reports the gap, and the sender sends again from that
 * piece on. A sender with unacknowledged pieces asks for a reply on each tick, which reveals the
 * loss of the last piece. Nothing is sent again merely for being slow, and an idle stream sends
 * nothing.
 */
final class ReliableStream {
  static final int EAGER = 8;
  static final int WINDOW = 32;

  private static final byte[] NOTHING = {};

  private @Nullable Consumer<Segment> wire;

  private final MessageFramer framer = new MessageFramer();
  private final Deque<byte[]> unconfirmed = new ArrayDeque<>();
  private long sent;
  private long credited;
  private long round = 1;
  private int unanswered;

  private final Deque<byte[]> arrived = new ArrayDeque<>();
  private long received;
  private long consumed;
  private long missed;
  private long toldConsumed;

  /** Starts sending. Before this call, outgoing messages are only queued. */
  void connect(Consumer<Segment> wire) {
    this.wire = wire;
    sendPieces();
  }

  /** Stops sending. Pieces that have already arrived can still be taken. */
  void disconnect() {
    wire = null;
  }

  void send(byte[] message, boolean notice) {
    framer.add(message, notice);
    sendPieces();
  }

  /** Takes a segment from the other end, and tells whether it brought a new piece. */
  boolean receive(Segment segment) {
    check(segment);
    unanswered = 0;
    boolean fresh = segment.number() == received && segment.payload().length > 0;
    boolean gap = segment.number() > received && segment.round() > missed;
    if (fresh) {
      arrived.add(segment.payload());
      received++;
    } else if (gap) {
      missed = segment.round();
    }
    while (sent - unconfirmed.size() < segment.received()) {
      unconfirmed.remove();
    }
    credited = Math.max(credited, segment.consumed());
    if (segment.missed() == round) {
      goBack();
    }
    sendPieces();
    if (gap || segment.asking()) {
      emit(sent, NOTHING, false);
    }
    return fresh;
  }

  /** Returns the next piece in order, or null. Call {@link #consumed} after processing it. */
  byte @Nullable [] next() {
    return arrived.poll();
  }

  /**
   * Records that a piece has been processed. The other end normally learns this from the next
   * segment of data. If none goes out, an empty segment tells it before it would have to wait.
   */
  void consumed() {
    if (++consumed - toldConsumed >= EAGER / 2) {
      emit(sent, NOTHING, false);
    }
  }

  void tick() {
    if (wire != null && !flushed()) {
      unanswered++;
      emit(sent, NOTHING, true);
    }
  }

  /** Whether all that was sent has reached the other end. */
  boolean flushed() {
    return unconfirmed.isEmpty() && framer.size() == 0;
  }

  /** Returns how many bytes flow control is holding back. */
  long backlog() {
    return framer.size();
  }

  /** Returns how many pieces have arrived and not yet been taken by {@link #next}. */
  int waiting() {
    return arrived.size();
  }

  /**
   * Returns for how many ticks the other end has not replied. It replies even while its part is
   * blocked, so a high count means that it cannot be reached.
   */
  int unanswered() {
    return unanswered;
  }

  private void check(Segment segment) {
    if (segment.received() > sent
        || segment.consumed() > segment.received()
        || segment.missed() > round) {
      throw new MalformedMessage("it acknowledges what was never sent");
    }
    if (segment.number() > consumed + WINDOW - Math.min(1, segment.payload().length)) {
      throw new MalformedMessage("it exceeds its credit");
    }
  }

  private void goBack() {
    round++;
    long number = sent - unconfirmed.size();
    for (byte[] piece : unconfirmed) {
      emit(number++, piece, false);
    }
  }

  private void sendPieces() {
    while (wire != null
        && framer.size() > 0
        && sent - credited < (framer.size() < Segment.CAPACITY ? EAGER : WINDOW)) {
      byte[] piece = framer.cut(Segment.CAPACITY);
      unconfirmed.add(piece);
      emit(sent++, piece, false);
    }
  }

  private void emit(long number, byte[] payload, boolean asking) {
    if (wire != null) {
      toldConsumed = consumed;
      wire.accept(new Segment(number, round, received, consumed, missed, asking, payload));
    }
  }
}
