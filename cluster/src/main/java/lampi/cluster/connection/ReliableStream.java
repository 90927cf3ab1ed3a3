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
 * <p><b>Credit.</b> A short piece goes at once while fewer than {@link #EAGER} are unconsumed, and
 * a full one while fewer than {@link #WINDOW} are. So a lone message never waits, and a burst
 * gathers into full pieces.
 *
 * <p><b>Loss.</b> Artery keeps order, so a number beyond the expected one shows that a piece is
 * missing. The receiver says so, and the sender goes back to it. A sender that waits asks on each
 * tick, which brings out a loss at the end. Nothing is sent again merely for being slow, and an
 * idle link sends nothing.
 */
final class ReliableStream {
  static final int EAGER = 8;
  static final int WINDOW = 32;

  private static final byte[] NOTHING = {};

  private @Nullable Consumer<Segment> wire;

  private final MessageFramer outbox = new MessageFramer();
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

  /** Until this call, both ends' messages are only kept. */
  void connect(Consumer<Segment> wire) {
    this.wire = wire;
    pump();
  }

  /** Nothing more goes out. What has arrived can still be taken. */
  void disconnect() {
    wire = null;
  }

  void send(byte[] message, boolean notice) {
    outbox.add(message, notice);
    pump();
  }

  /** Takes a segment from the other end, and tells whether it brought a new piece. */
  boolean hear(Segment segment) {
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
    pump();
    if (gap || segment.asking()) {
      emit(sent, NOTHING, false);
    }
    return fresh;
  }

  /** The next piece, in order. Follow it with {@link #consumed}. */
  byte @Nullable [] next() {
    return arrived.poll();
  }

  /** Credit rides on data where it can, and goes alone before the sender would have to wait. */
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
    return unconfirmed.isEmpty() && outbox.size() == 0;
  }

  /** The bytes that wait for credit. */
  long backlog() {
    return outbox.size();
  }

  /** The pieces that wait for {@link #next}. */
  int waiting() {
    return arrived.size();
  }

  /** For how many ticks it has asked in vain. An end whose part is blocked still answers. */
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

  private void pump() {
    while (wire != null
        && outbox.size() > 0
        && sent - credited < (outbox.size() < Segment.CAPACITY ? EAGER : WINDOW)) {
      byte[] piece = outbox.cut(Segment.CAPACITY);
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
