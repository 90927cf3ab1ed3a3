package lampi.cluster.simulation;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;

/**
 * Sends numbered messages to every other part, in bursts at random times. It throws if a call
 * breaks a promise of {@link RunPart} or {@link Transport}.
 */
final class NumberedPart implements RunPart {
  private static final long LONGEST_GAP = 600_000_000;

  /** The exchange with one other part. */
  static final class Exchange {
    int sent;
    int received;
    boolean lost;
    boolean leftCleanly;
  }

  final Map<Integer, Exchange> exchanges = new HashMap<>();

  /** The part that joined, or minus the one that was lost, in the order heard. */
  final List<Integer> notices = new ArrayList<>();

  private final Transport transport;
  private final Random random;
  private final int messages;
  private final List<Integer> heldBack = new ArrayList<>();
  private boolean left;
  private boolean closed;

  /** Makes a part that sends so many messages to each other part. */
  NumberedPart(Transport transport, Random random, int messages) {
    this.transport = transport;
    this.random = random;
    this.messages = messages;
    if (transport.self() != Transport.CLIENT) {
      begin(Transport.CLIENT);
    }
  }

  @Override
  public void joined(int part, String node) {
    check(!exchanges.containsKey(part), "a second joining", part);
    notices.add(part);
    if (part != transport.self()) {
      begin(part);
    }
  }

  @Override
  public void receive(int from, byte[] message) {
    Exchange exchange = exchanges.get(from);
    check(exchange != null, "a message before the joining", from);
    check(!exchange.lost, "a message after the loss", from);
    byte[] expected = message(from, transport.self(), exchange.received++, message.length);
    check(Arrays.equals(message, expected), "a message out of order or damaged", from);
  }

  @Override
  public void drained() {
    List<Integer> parts = List.copyOf(heldBack);
    heldBack.clear();
    parts.forEach(this::sendBurst);
  }

  @Override
  public void leaving() {
    transport.schedule(
        random.nextLong(LONGEST_GAP),
        () -> {
          left = true;
          transport.left();
        });
  }

  @Override
  public void lost(int part, String cause) {
    Exchange exchange = exchanges.get(part);
    check(exchange != null && !exchange.lost, "a loss without a joining", part);
    notices.add(-part);
    exchange.lost = true;
    exchange.leftCleanly = cause.equals(PartConnections.SHUT_DOWN);
  }

  @Override
  public Load load() {
    return new Load(0, 0);
  }

  @Override
  public void close() {
    check(true, "the close", transport.self());
    closed = true;
  }

  private void begin(int part) {
    exchanges.put(part, new Exchange());
    if (messages > 0) {
      sendLater(part);
    }
  }

  private void sendLater(int part) {
    transport.schedule(random.nextLong(LONGEST_GAP), () -> sendBurst(part));
  }

  private void sendBurst(int part) {
    check(true, "a timer", part);
    Exchange exchange = exchanges.get(part);
    if (left || exchange.lost) {
      return;
    }
    for (int i = random.nextInt(16); i >= 0 && exchange.sent < messages; i--) {
      if (transport.congested()) {
        heldBack.add(part);
        return;
      }
      transport.send(part, message(transport.self(), part, exchange.sent++, length()));
    }
    if (exchange.sent < messages) {
      sendLater(part);
    }
  }

  /** Most messages are short. A few take several pieces, and a very few congest the transport. */
  private int length() {
    int kind = random.nextInt(10_000);
    return 16 + random.nextInt(kind == 0 ? 5_000_000 : kind < 30 ? 200_000 : 100);
  }

  private static byte[] message(int from, int to, int number, int length) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) number);
    return ByteBuffer.wrap(bytes).putInt(from).putInt(to).putInt(number).putInt(length).array();
  }

  private void check(boolean holds, String what, int part) {
    if (closed || !holds) {
      String call = closed ? "a call after its close" : what + " of part " + part;
      throw new AssertionError("part " + transport.self() + " got " + call);
    }
  }
}
