package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.runtime.Trial;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;

/** Runs the parts of one run in this JVM, on a reliable transport whose nodes a test can kill. */
final class InMemoryCluster implements Runner {
  @SuppressWarnings("ArrayRecordComponent")
  record Sent(int from, int to, byte[] message) {}

  /** Every message, in the order sent, if this cluster records. */
  final List<Sent> log = new CopyOnWriteArrayList<>();

  private final Map<Integer, PartTransport> members = new ConcurrentSkipListMap<>();
  private final int firstNodes;
  private final boolean records;
  private int lastPart;
  private boolean crashed;

  InMemoryCluster(int nodes, boolean records) {
    this.firstNodes = nodes;
    this.records = records;
  }

  @Override
  public Session start(PiProgram program, SessionOptions options, Observer observer) {
    PartTransport client =
        new PartTransport(0, transport -> new ClientPart(transport, program, options, observer));
    members.put(0, client);
    for (int i = 0; i < firstNodes; i++) {
      join();
    }
    for (PartTransport member : members.values()) {
      CompletableFuture.runAsync(() -> {}, member.executor).join();
    }
    return ((ClientPart) client.part).session();
  }

  synchronized void join() {
    int number = ++lastPart;
    PartTransport member =
        new PartTransport(number, transport -> new NodePart(Trial.PLAIN, transport));
    members.keySet().stream().skip(1).forEach(old -> member.call(it -> it.joined(old, "n" + old)));
    members.put(number, member);
    members.values().forEach(each -> each.call(it -> it.joined(number, "n" + number)));
  }

  synchronized void kill(int number) {
    PartTransport member = members.remove(number);
    if (member != null) {
      member.close();
      members.values().forEach(each -> each.call(it -> it.lost(number, "killed")));
    }
  }

  void shutDown(int number) {
    members.get(number).call(RunPart::leaving);
  }

  RunPart.Load load(int number) {
    return members.get(number).part.load();
  }

  @Override
  public synchronized void close() {
    members.values().forEach(PartTransport::close);
    members.clear();
    assertThat(crashed).as("a node's code threw").isFalse();
  }

  private final class PartTransport implements Transport {
    final int number;
    final RunPart part;
    final ExecutorService executor = Executors.newSingleThreadExecutor();

    PartTransport(int number, Function<Transport, RunPart> parts) {
      this.number = number;
      part = parts.apply(this);
    }

    void call(Consumer<RunPart> call) {
      executor.execute(
          () -> {
            try {
              call.accept(part);
            } catch (RuntimeException e) {
              kill(number);
              throw e;
            }
          });
    }

    void close() {
      call(RunPart::close);
      executor.shutdown();
    }

    @Override
    public int self() {
      return number;
    }

    @Override
    public void send(int to, byte[] message) {
      synchronized (InMemoryCluster.this) {
        if (members.containsKey(number) && members.containsKey(to)) {
          if (records) {
            log.add(new Sent(number, to, message));
          }
          // A node writes to itself when its code has thrown, which no recovery may hide.
          crashed |= to == number && message.length == 0;
          members.get(to).call(it -> it.receive(number, message));
        }
      }
    }

    @Override
    public long now() {
      return System.nanoTime();
    }

    @Override
    public void schedule(long delayNanos, Runnable action) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean congested() {
      return false;
    }

    @Override
    public void left() {
      kill(number);
    }
  }
}
