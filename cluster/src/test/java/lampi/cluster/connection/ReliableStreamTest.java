package lampi.cluster.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.wire.Segment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReliableStreamTest {
  /**
   * One end of a stream, with the segments that it has sent and the messages that it has delivered.
   */
  private static final class End {
    final ReliableStream stream = new ReliableStream();
    final MessageAssembler assembler = new MessageAssembler();
    final List<Segment> wire = new ArrayList<>();
    final List<byte[]> sent = new ArrayList<>();
    final List<byte[]> delivered = new ArrayList<>();

    End() {
      stream.connect(wire::add);
    }

    void send(byte[] message) {
      sent.add(message);
      stream.send(message, false);
    }

    void consume() {
      for (byte[] piece = stream.next(); piece != null; piece = stream.next()) {
        assembler.add(piece, (message, notice) -> delivered.add(message));
        stream.consumed();
      }
    }

    void carryTo(End other) {
      wire.forEach(other.stream::receive);
      wire.clear();
    }
  }

  private final End left = new End();
  private final End right = new End();

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void messagesArriveWholeOnceAndInOrderOverAChannelThatLosesRepeatsAndReorders(int seed) {
    Random random = new Random(seed);
    double loss = random.nextDouble(0.5);
    for (int step = 0; step < 3000; step++) {
      End from = random.nextBoolean() ? left : right;
      int event = random.nextInt(100);
      if (event < 30) {
        byte[] message = new byte[random.nextInt(event == 0 ? 300_000 : 200)];
        random.nextBytes(message);
        from.send(message);
      } else if (event < 45) {
        from.consume();
      } else if (event < 50) {
        from.stream.tick();
      } else if (event == 50) {
        from.wire.clear();
      } else {
        carryBadly(from, from == left ? right : left, random, loss);
      }
    }
    for (int round = 0;
        round < 1000 && !(left.stream.flushed() && right.stream.flushed());
        round++) {
      left.stream.tick();
      right.stream.tick();
      settle();
    }
    settle();
    assertThat(List.of(left.sent.size(), right.sent.size()))
        .as("messages compared")
        .allMatch(n -> n > 300);
    assertThat(right.delivered).containsExactlyElementsOf(left.sent);
    assertThat(left.delivered).containsExactlyElementsOf(right.sent);
  }

  private static void carryBadly(End from, End to, Random random, double loss) {
    if (!from.wire.isEmpty()) {
      int index = random.nextInt(10) == 0 ? random.nextInt(from.wire.size()) : 0;
      Segment segment = random.nextInt(10) == 0 ? from.wire.get(index) : from.wire.remove(index);
      if (random.nextDouble() >= loss) {
        to.stream.receive(segment);
      }
    }
  }

  @Test
  void aConversationWaitsForNoTickAndCostsOneSegmentAMessage() {
    for (int i = 0; i < 100; i++) {
      End from = i % 2 == 0 ? left : right;
      End to = i % 2 == 0 ? right : left;
      from.send(new byte[] {1});
      assertThat(from.wire).hasSize(1);
      from.carryTo(to);
      to.consume();
    }
    assertThat(left.delivered).hasSize(50);
  }

  @Test
  void aBurstGathersIntoFewSegments() {
    for (int i = 0; i < 100_000; i++) {
      left.send(new byte[8]);
    }
    assertThat(left.wire.size()).isLessThanOrEqualTo(ReliableStream.WINDOW);
    assertThat(settle()).isLessThan(50);
    assertThat(right.delivered).hasSize(100_000);
  }

  @Test
  void anIdleStreamSendsNothing() {
    left.send(new byte[0]);
    left.stream.tick();
    settle();
    left.stream.tick();
    right.stream.tick();
    assertThat(left.wire).isEmpty();
    assertThat(right.wire).isEmpty();
    assertThat(right.delivered).hasSize(1);
  }

  @Test
  void aBlockedReceiverHoldsOneWindowAndStillAnswers() {
    left.send(new byte[3 * ReliableStream.WINDOW * Segment.CAPACITY]);
    for (int tick = 0; tick < 100; tick++) {
      left.stream.tick();
      left.carryTo(right);
      right.carryTo(left);
    }
    assertThat(right.stream.waiting()).isEqualTo(ReliableStream.WINDOW);
    assertThat(left.stream.unanswered()).isZero();
  }

  @Test
  void nothingIsSentAgainMerelyForBeingSlow() {
    left.send(new byte[1000]);
    IntStream.range(0, 20).forEach(tick -> left.stream.tick());
    assertThat(left.stream.unanswered()).isEqualTo(20);
    assertThat(left.wire).filteredOn(segment -> segment.payload().length > 0).hasSize(1);
  }

  @Test
  void aSegmentThatNoPeerCouldHaveSentIsMalformed() {
    assertThatThrownBy(() -> left.stream.receive(new Segment(0, 1, 1, 0, 0, false, new byte[0])))
        .isInstanceOf(MalformedMessage.class)
        .hasMessageContaining("never sent");
    assertThatThrownBy(
            () ->
                left.stream.receive(
                    new Segment(ReliableStream.WINDOW, 1, 0, 0, 0, false, new byte[1])))
        .isInstanceOf(MalformedMessage.class)
        .hasMessageContaining("credit");
  }

  /** Carries and consumes until both are quiet, and counts the segments. */
  private int settle() {
    int segments = 0;
    do {
      segments += left.wire.size();
      left.carryTo(right);
      right.consume();
      segments += right.wire.size();
      right.carryTo(left);
      left.consume();
    } while (!left.wire.isEmpty());
    return segments;
  }
}
