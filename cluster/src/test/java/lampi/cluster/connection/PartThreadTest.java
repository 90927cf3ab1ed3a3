package lampi.cluster.connection;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import lampi.cluster.RecordingPart;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests a node's part on its real thread, in real time. */
class PartThreadTest {
  private static final PacketSender NOWHERE =
      new PacketSender() {
        @Override
        public Endpoint self() {
          return new Endpoint(Endpoint.LOOPBACK, 1);
        }

        @Override
        public void send(Endpoint to, Packet packet) {}
      };

  private final PartConnections transport =
      new PartConnections(new Packet.PartId(1, 1), NOWHERE, new PartThread());
  private final RecordingPart part = new RecordingPart(transport);

  @BeforeEach
  void open() {
    transport.open(unused -> part);
  }

  @AfterEach
  void close() {
    transport.close();
  }

  @Test
  void actionsRunOnThePartsThreadInTheOrderOfTheirTimes() {
    List<Thread> threads = new CopyOnWriteArrayList<>();
    transport.schedule(Long.MAX_VALUE, () -> part.say(1, "never"));
    transport.schedule(
        0,
        () -> {
          threads.add(Thread.currentThread());
          transport.schedule(-1, () -> part.say(1, "first"));
          transport.schedule(MILLISECONDS.toNanos(20), () -> part.say(1, "second"));
        });
    part.await("1: second");
    assertThat(part.calls()).containsExactly("1: first", "1: second");
    assertThat(threads).extracting(Thread::getName).containsExactly("lampi-part");
  }

  @Test
  void aShortDelayIsNeitherCutShortNorRoundedUpToAMillisecond() {
    long delay = MICROSECONDS.toNanos(200);
    long shortest = Long.MAX_VALUE;
    for (int i = 0; i < 200; i++) {
      CompletableFuture<Long> ran = new CompletableFuture<>();
      long start = transport.now();
      transport.schedule(delay, () -> ran.complete(transport.now()));
      shortest = Math.min(shortest, ran.join() - start);
    }
    assertThat(shortest).isBetween(delay, MICROSECONDS.toNanos(900));
  }

  @Test
  void anActionThatKeepsSchedulingItselfStarvesNoMessage() {
    spin();
    part.say(1, "hello");
    part.await("1: hello");
  }

  @Test
  void noActionRunsAfterTheClose() {
    CompletableFuture<Void> ran = new CompletableFuture<>();
    transport.schedule(
        0,
        () -> {
          transport.schedule(0, () -> ran.complete(null));
          transport.close();
          transport.schedule(0, () -> ran.complete(null));
        });
    part.await("closed");
    assertThat(ran).isNotDone();
  }

  @Test
  void anActionThatThrowsIsAFaultOfThePart() {
    RuntimeException thrown = new IllegalStateException("broken");
    transport.schedule(
        0,
        () -> {
          throw thrown;
        });
    part.await("closed");
    assertThat(transport.fault()).contains(thrown);
  }

  @Test
  void closingInterruptsABlockedCall() {
    CompletableFuture<Void> begun = new CompletableFuture<>();
    part.onMessage = (from, message) -> blockUntilInterrupted(begun);
    part.say(1, "x");
    begun.join();
    transport.close();
    part.await("closed");
    assertThat(transport.fault()).isEmpty();
  }

  private void spin() {
    transport.schedule(0, this::spin);
  }

  private static void blockUntilInterrupted(CompletableFuture<Void> begun) {
    begun.complete(null);
    try {
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
