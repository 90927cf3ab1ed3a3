package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import lampi.compiler.Fidelity;
import lampi.runtime.Trial;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Task;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.junit.jupiter.api.Test;

/** Drives the second node of a run by hand. Its threads never run, and its clock stands still. */
class NodeRunTest {
  private static final SessionOptions OPTIONS =
      new SessionOptions(SessionOptions.Engine.FUSED, 1, SessionOptions.Context.LISTENING, false);

  private final Executable program =
      Trial.PLAIN.compile(Trial.program("new a. (a<1> | a(x). out<x> | a<2>)"), Fidelity.LITERAL);
  private final Peers peers = new Peers(new Silent());
  private final NodeRun run =
      new NodeRun(
          new NodeRun.Setup(program, OPTIONS, false, 0, new FieldCodec(false), any -> new Idle()),
          peers,
          1,
          1);

  @Test
  void aNodeThatGivesItsThreadsBackSendsTheOffersThatItWasHolding() {
    peers.joined(1, "n1");
    peers.joined(2, "n2");
    run.restore(List.of(), node -> 1, false);
    receive(
        Transport.CLIENT, MessageKind.RESUME, new MessageWriter().number(1000).number(0).number(0));
    receiveThread();
    receiveThread();
    Offer held = Offer.of(run.state.names.free("out"), 7L, null, Place.ANSWER, null);
    run.forward(held);
    receiveThread();
    assertThat(run.sharedRoots()).contains(held);

    for (int batch = 0; batch < 100 && run.state.readyCount() > 0; batch++) {
      receiveThread();
    }

    assertThat(run.state.readyCount()).isZero();
    assertThat(run.state.crash()).isNull();
    assertThat(run.sharedRoots()).doesNotContain(held);
  }

  /** The batch costs something and brings no gain. Its sender has one thread left. */
  private void receiveThread() {
    Batch batch = new Batch();
    batch.work.add(new Task(program.main().only(), Messages.EMPTY));
    MessageWriter out = new MessageWriter().number(2).number(0);
    batch.write(new NameDirectory(new RunState(program, OPTIONS), 1, 1, () -> 1), 2, out);
    receive(1, MessageKind.BATCH, out);
  }

  private void receive(int from, MessageKind kind, MessageWriter fields) {
    run.receive(from, kind, new MessageReader(fields.done()));
    run.state.interrupt();
  }

  private static final class Idle implements RunEngine {
    private final List<Work> queue = new ArrayList<>();

    @Override
    public void submit(List<Work> work) {
      queue.addAll(work);
    }

    @Override
    public int queued() {
      return queue.size();
    }

    @Override
    public void forEachQueued(Consumer<Work> reader) {
      queue.forEach(reader);
    }

    @Override
    public void removeQueued(Predicate<Work> which) {
      queue.removeIf(which);
    }

    @Override
    public Map<String, Long> counters() {
      return new HashMap<>();
    }

    @Override
    public void close() {}
  }

  private static final class Silent implements Transport {
    @Override
    public int self() {
      return 2;
    }

    @Override
    public void send(int part, byte[] message) {}

    @Override
    public boolean congested() {
      return false;
    }

    @Override
    public long now() {
      return 0;
    }

    @Override
    public void schedule(long delayNanos, Runnable action) {}

    @Override
    public void left() {}
  }
}
