package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.connection.PartThread;
import lampi.cluster.coordination.ClientPart;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.transport.Transport;
import lampi.runtime.Eventually;
import lampi.runtime.Trial;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;

/**
 * Runs the parts of one run in this JVM, with real threads and real time, on a reliable transport
 * whose nodes a test can kill.
 */
final class InMemoryCluster implements Runner {
  static final RunPolicy ADAPTIVE = policy(false);
  static final RunPolicy ROUND_ROBIN = policy(true);

  @SuppressWarnings("ArrayRecordComponent")
  record Sent(int from, int to, byte[] message) {}

  private final Map<Integer, PartTransport> members = new ConcurrentSkipListMap<>();
  private final Queue<Sent> log = new ConcurrentLinkedQueue<>();
  private final List<Throwable> thrown = new CopyOnWriteArrayList<>();
  private final int firstNodes;
  private final RunPolicy policy;
  private final NodePart.Host host;
  private boolean records;
  private int lastPart;

  InMemoryCluster(int nodes, RunPolicy policy) {
    this(nodes, policy, new NodePart.Host(Trial.PLAIN));
  }

  InMemoryCluster(int nodes, RunPolicy policy, NodePart.Host host) {
    this.firstNodes = nodes;
    this.policy = policy;
    this.host = host;
  }

  /** Snapshots are frequent, so that even a short run goes back to one in its middle. */
  private static RunPolicy policy(boolean roundRobin) {
    return new RunPolicy(roundRobin, Duration.ofMillis(20), Duration.ofMinutes(1));
  }

  synchronized InMemoryCluster recording() {
    records = true;
    return this;
  }

  /** Every message since {@link #recording}, in the order sent. */
  List<Sent> log() {
    return List.copyOf(log);
  }

  @Override
  public Session start(PiProgram program, SessionOptions options, Observer observer) {
    PartTransport client =
        new PartTransport(0, it -> new ClientPart(it, program, options, policy, observer));
    members.put(0, client);
    for (int i = 0; i < firstNodes; i++) {
      join();
    }
    CountDownLatch told = new CountDownLatch(1);
    client.thread.submit(unused -> told.countDown());
    Eventually.holds("the client knows its nodes", () -> told.getCount() == 0);
    return ((ClientPart) client.part).session();
  }

  synchronized void join() {
    int number = ++lastPart;
    PartTransport member = new PartTransport(number, it -> new NodePart(host, it));
    nodes().forEach(old -> member.thread.submit(it -> it.joined(old, "n" + old)));
    members.put(number, member);
    members.values().forEach(each -> each.thread.submit(it -> it.joined(number, "n" + number)));
  }

  /** The nodes that are alive, lowest first. */
  List<Integer> nodes() {
    return members.keySet().stream().filter(part -> part != Transport.CLIENT).toList();
  }

  void kill(int number) {
    remove(number, "killed");
  }

  /** Returns once the node has handed its work over. */
  void shutDown(int number) {
    members.get(number).thread.submit(RunPart::leaving);
    Eventually.holds("the node has left", () -> !members.containsKey(number));
  }

  private synchronized void remove(int number, String cause) {
    PartTransport member = members.remove(number);
    if (member != null) {
      member.thread.close(true);
      members.values().forEach(each -> each.thread.submit(it -> it.lost(number, cause)));
    }
  }

  /** The node's communications since it was last restored. */
  long communications(int number) {
    return members.get(number).part.load().communications();
  }

  /** A part that has thrown fails the test, so that no recovery can hide it. */
  @Override
  public synchronized void close() {
    members.values().forEach(member -> member.thread.close(true));
    members.clear();
    assertThat(thrown).as("what the parts threw").isEmpty();
  }

  private final class PartTransport implements Transport {
    final PartThread thread = new PartThread();
    final int number;
    final RunPart part;

    PartTransport(int number, Function<Transport, RunPart> parts) {
      this.number = number;
      part = parts.apply(this);
      thread.start(() -> part, this::ended);
    }

    private void ended(Throwable fault) {
      if (fault != null) {
        thrown.add(fault);
        members.values().forEach(member -> member.thread.close(true));
      }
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
          members.get(to).thread.submit(it -> it.receive(number, message));
        }
      }
    }

    @Override
    public long now() {
      return thread.now();
    }

    @Override
    public void schedule(long delayNanos, Runnable action) {
      thread.schedule(delayNanos, action);
    }

    @Override
    public boolean congested() {
      return false;
    }

    @Override
    public void left() {
      remove(number, "it was shut down");
    }
  }
}
