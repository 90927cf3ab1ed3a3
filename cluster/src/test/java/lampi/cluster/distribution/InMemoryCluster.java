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

/** The parts of one run in this JVM, on a mesh that keeps its promises and can lose nodes. */
final class InMemoryCluster implements Runner {
  @SuppressWarnings("ArrayRecordComponent")
  record Sent(int from, int to, byte[] message) {}

  /** Every message, in the order sent, if this cluster records. */
  final List<Sent> log = new CopyOnWriteArrayList<>();

  private final Map<Integer, Seat> seats = new ConcurrentSkipListMap<>();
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
    Seat client = new Seat(0, mesh -> new ClientPart(mesh, program, options, observer));
    seats.put(0, client);
    for (int i = 0; i < firstNodes; i++) {
      join();
    }
    for (Seat seat : seats.values()) {
      CompletableFuture.runAsync(() -> {}, seat.courier).join();
    }
    return ((ClientPart) client.part).session();
  }

  synchronized void join() {
    int number = ++lastPart;
    Seat seat = new Seat(number, mesh -> new NodePart(Trial.PLAIN, mesh));
    seats.keySet().stream().skip(1).forEach(old -> seat.call(it -> it.joined(old, "n" + old)));
    seats.put(number, seat);
    seats.values().forEach(each -> each.call(it -> it.joined(number, "n" + number)));
  }

  synchronized void kill(int number) {
    Seat seat = seats.remove(number);
    if (seat != null) {
      seat.close();
      seats.values().forEach(each -> each.call(it -> it.lost(number, "killed")));
    }
  }

  void shutDown(int number) {
    seats.get(number).call(RunPart::leaving);
  }

  RunPart.Load load(int number) {
    return seats.get(number).part.load();
  }

  @Override
  public synchronized void close() {
    seats.values().forEach(Seat::close);
    seats.clear();
    assertThat(crashed).as("a node's code threw").isFalse();
  }

  private final class Seat implements Transport {
    final int number;
    final RunPart part;
    final ExecutorService courier = Executors.newSingleThreadExecutor();

    Seat(int number, Function<Transport, RunPart> parts) {
      this.number = number;
      part = parts.apply(this);
    }

    void call(Consumer<RunPart> call) {
      courier.execute(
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
      courier.shutdown();
    }

    @Override
    public int self() {
      return number;
    }

    @Override
    public void send(int to, byte[] message) {
      synchronized (InMemoryCluster.this) {
        if (seats.containsKey(number) && seats.containsKey(to)) {
          if (records) {
            log.add(new Sent(number, to, message));
          }
          // A node writes to itself when its code has thrown, which no recovery may hide.
          crashed |= to == number && message.length == 0;
          seats.get(to).call(it -> it.receive(number, message));
        }
      }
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
