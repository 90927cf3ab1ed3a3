package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.coordination.ClientPart;
import lampi.cluster.coordination.SessionEventQueue;
import lampi.cluster.distribution.InMemoryCluster.Sent;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.transport.Transport;
import lampi.runtime.Trial;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Observer;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays the messages of a real run to one of its parts, with one of them damaged. */
class PartFuzzTest {
  private static final int TRIES = 250 * Integer.getInteger("lampi.fuzz", 1);

  private static final String WITH_DATA =
      """
      def Go(n, m) = if n == 0 then out<@size(m)> else
        new a, b. (a<(:go, [b, "x"], @insert(n, (1.5, a), m))> | b(k). Go(n - 1, k)
                  | a((:go, r :: _, k)). case k of { {0 = _} -> 0; _ -> r<k> });
      Go(9, {})
      """;

  /** Every name is placed, so that even a short run sends all kinds of message. */
  private static final RunPolicy POLICY = new RunPolicy(true, Duration.ofHours(1), Duration.ZERO);

  private final Random random = new Random(5);
  private int refused;
  private int taken;

  @ParameterizedTest
  @CsvSource({
    "FUSED, false, 1, false",
    "FUSED, false, 2, false",
    "ACTORS, false, 1, false",
    "FUSED, true, 2, false",
    "ACTORS, false, 1, true",
    "ACTORS, true, 2, true"
  })
  void aDamagedMessageIsTakenOrCalledMalformed(
      Engine engine, boolean traced, int node, boolean withData) {
    List<Sent> heard = record(options(engine, traced), text(withData), node, false);
    for (int i = 0; i < TRIES; i++) {
      int index = random.nextInt(Math.min(12, heard.size()));
      try (ReplayedNode replayed = new ReplayedNode(node)) {
        // A replay may name a channel that the node has yet to make. Do not count that.
        if (isTaken(() -> heard.subList(0, index).forEach(replayed::hear))) {
          replayed.pause();
          tryDamaged(heard.subList(index, index + 1), 0, all -> all.forEach(replayed::hear));
        }
      }
    }
    assertBothHappened();
  }

  @ParameterizedTest
  @CsvSource({
    "FUSED, false, false",
    "FUSED, false, true",
    "FUSED, true, true",
    "ACTORS, false, true",
    "ACTORS, true, false"
  })
  void aDamagedSavedStateIsRestoredOrCalledMalformed(
      Engine engine, boolean traced, boolean withData) {
    List<Sent> heard = record(options(engine, traced), text(withData), 2, true);
    List<MessageKind> kinds =
        heard.stream().map(it -> MessageKind.read(new MessageReader(it.message()))).toList();
    List<Sent> restore =
        heard
            .subList(
                kinds.indexOf(MessageKind.SAVED_STATE), kinds.lastIndexOf(MessageKind.RESTORE) + 1)
            .stream()
            .filter(it -> it.from() == Transport.CLIENT)
            .toList();
    for (int i = 0; i < TRIES; i++) {
      try (ReplayedNode replayed = new ReplayedNode(2)) {
        replayed.hear(heard.get(kinds.indexOf(MessageKind.START)));
        tryDamaged(restore, random.nextInt(restore.size()), all -> all.forEach(replayed::hear));
      }
    }
    assertBothHappened();
  }

  @ParameterizedTest
  @CsvSource({"FUSED, false, false", "FUSED, true, true", "ACTORS, false, true"})
  void aDamagedReportIsTakenOrCalledMalformed(Engine engine, boolean traced, boolean withData) {
    SessionOptions options = options(engine, traced);
    PiProgram program = Trial.program(text(withData));
    List<Sent> heard = record(options, text(withData), Transport.CLIENT, false);
    for (int i = 0; i < TRIES; i++) {
      tryDamaged(heard, random.nextInt(heard.size()), all -> replayToClient(program, options, all));
    }
    assertBothHappened();
  }

  private static SessionOptions options(Engine engine, boolean traced) {
    return new SessionOptions(engine, 1, SessionOptions.Context.LISTENING, traced);
  }

  private static String text(boolean withData) {
    return withData ? WITH_DATA : Trial.FIB.formatted(11);
  }

  /** What a part hears in a run on two nodes, whose root may be killed after some steps. */
  private static List<Sent> record(SessionOptions options, String text, int part, boolean kills) {
    try (InMemoryCluster cluster = new InMemoryCluster(2, POLICY).recording();
        Trial trial = new Trial(cluster, options, text)) {
      if (kills) {
        trial.session.settle(4);
        cluster.kill(1);
      }
      trial.finish();
      return cluster.log().stream().filter(sent -> sent.to() == part).toList();
    }
  }

  private void tryDamaged(List<Sent> sound, int index, Consumer<List<Sent>> replay) {
    List<Sent> all = new ArrayList<>(sound);
    Sent victim = all.get(index);
    byte[] damaged = damage(victim.message());
    all.set(index, new Sent(victim.from(), victim.to(), damaged));
    if (!isTaken(() -> replay.accept(all))) {
      refused++;
    } else if (!Arrays.equals(damaged, victim.message())) {
      taken++;
    }
  }

  private static boolean isTaken(Runnable replay) {
    try {
      replay.run();
      return true;
    } catch (MalformedMessage e) {
      return false;
    }
  }

  private void assertBothHappened() {
    assertThat(refused).as("refused").isGreaterThan(TRIES / 10);
    assertThat(taken).as("damaged, and taken all the same").isGreaterThan(TRIES / 50);
  }

  private byte[] damage(byte[] sound) {
    int length = random.nextInt(5) == 0 ? random.nextInt(2 * sound.length) : sound.length;
    byte[] bytes = Arrays.copyOf(sound, length);
    for (int mutations = 1 + random.nextInt(3); mutations > 0 && length > 0; mutations--) {
      bytes[random.nextInt(length)] = (byte) random.nextInt(random.nextBoolean() ? 12 : 256);
    }
    return bytes;
  }

  /** The client gets the next message whenever its session waits, so it reads the events too. */
  private static void replayToClient(PiProgram program, SessionOptions options, List<Sent> all) {
    Iterator<Sent> messages = all.iterator();
    var events =
        new SessionEventQueue() {
          ClientPart part;

          @Override
          protected synchronized void await(BooleanSupplier condition) {
            while (!condition.getAsBoolean() && messages.hasNext()) {
              Sent next = messages.next();
              part.receive(next.from(), next.message());
            }
            if (!condition.getAsBoolean()) {
              close();
            }
          }
        };
    Transport transport = new SilentTransport(Transport.CLIENT);
    events.part = new ClientPart(transport, program, options, POLICY, new Observer() {}, events);
    events.part.joined(1, "n1");
    events.part.joined(2, "n2");
    events.part.session().settle(Long.MAX_VALUE);
  }

  /** A node that has read each message, and thrown whatever that made it throw, before the next. */
  private static final class ReplayedNode implements AutoCloseable {
    private final SilentTransport transport;
    private final NodePart part;
    private RunState state;

    ReplayedNode(int number) {
      transport = new SilentTransport(number);
      var host =
          new NodePart.Host(
              Trial.PLAIN::compile,
              made -> {
                state = made;
                return Trial.PLAIN.engine(made);
              },
              new HeapGuard(() -> false));
      part = new NodePart(host, transport);
      part.joined(1, "n1");
      part.joined(2, "n2");
    }

    void hear(Sent sent) {
      part.receive(sent.from(), sent.message());
      while (state != null && !state.isAtRest()) {
        LockSupport.parkNanos(20_000);
      }
      for (Runnable action = transport.due.poll(); action != null; action = transport.due.poll()) {
        action.run();
      }
    }

    /** A damaged thread that is taken may do anything, so it must not run. */
    void pause() {
      if (state != null) {
        hear(new Sent(Transport.CLIENT, transport.self(), MessageKind.PAUSE.message().done()));
      }
    }

    @Override
    public void close() {
      part.close();
    }
  }

  /** Its time stands still, so only the actions without a delay are ever due. */
  private record SilentTransport(int self, Queue<Runnable> due) implements Transport {
    SilentTransport(int self) {
      this(self, new ConcurrentLinkedQueue<>());
    }

    @Override
    public void send(int part, byte[] message) {}

    @Override
    public long now() {
      return 0;
    }

    @Override
    public void schedule(long delayNanos, Runnable action) {
      if (delayNanos == 0) {
        due.add(action);
      }
    }

    @Override
    public boolean congested() {
      return false;
    }

    @Override
    public void left() {}
  }
}
