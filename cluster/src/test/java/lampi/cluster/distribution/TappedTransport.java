package lampi.cluster.distribution;

import java.util.function.UnaryOperator;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.Transport;

/** A part's transport, whose outgoing messages a test can watch or change. */
record TappedTransport(Transport inner, UnaryOperator<Sent> tap, Coverage coverage)
    implements Transport {
  /** A message on its way, which is sent so many times. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sent(int from, int to, byte[] message, int times) {
    MessageKind kind() {
      return MessageKind.read(new MessageReader(message));
    }

    /** Reads the fields that follow the kind. */
    MessageReader fields() {
      MessageReader in = new MessageReader(message);
      MessageKind.read(in);
      return in;
    }

    Sent repeated(int count) {
      return new Sent(from, to, message, count);
    }

    Sent replacedBy(byte[] other) {
      return new Sent(from, to, other, times);
    }
  }

  @Override
  public void send(int part, byte[] message) {
    Sent sent = tap.apply(new Sent(self(), part, message, 1));
    for (int i = 0; i < sent.times(); i++) {
      inner.send(part, sent.message());
    }
  }

  @Override
  public int self() {
    return inner.self();
  }

  @Override
  public boolean congested() {
    boolean congested = inner.congested();
    if (congested) {
      coverage.count("congestions");
    }
    return congested;
  }

  @Override
  public long now() {
    return inner.now();
  }

  @Override
  public void schedule(long delayNanos, Runnable action) {
    inner.schedule(delayNanos, action);
  }

  @Override
  public void left() {
    inner.left();
  }
}
