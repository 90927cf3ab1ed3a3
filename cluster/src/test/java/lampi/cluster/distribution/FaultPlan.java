package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.simulation.EventLoop;
import lampi.cluster.simulation.HostExecutor;
import lampi.cluster.simulation.Simulation;

/**
 * Injects seeded faults into a run. Each waits until the workers have done some share of the run's
 * work, and some then wait for a message that shows a delicate moment, such as a save.
 */
final class FaultPlan {
  enum Fault {
    KILL,
    KILL_ROOT,
    KILL_SEVERAL,
    KILL_DURING_RECOVERY,
    KILL_ALL,
    KILL_ALL_FOR_GOOD,
    TERMINATE,
    TERMINATE_SEVERAL,
    ROLLING_RESTART,
    JOIN,
    PAUSE,
    PARTITION
  }

  private record Waiting(Predicate<MessageKind> moment, Runnable action) {}

  private static final List<MessageKind> DELICATE =
      List.of(
          MessageKind.PAUSE,
          MessageKind.SAVE,
          MessageKind.STOLEN,
          MessageKind.BATCH,
          MessageKind.REPORT,
          MessageKind.MARK,
          MessageKind.INSPECT,
          MessageKind.RESUME);

  private static final int MOST_RESTARTED = 6;

  private final SimulatedCluster cluster;
  private final Simulation simulation;
  private final EventLoop loop;
  private final Random random;
  private final NavigableMap<Long, Fault> byEffort = new TreeMap<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final boolean stalls;
  private List<String> lastNodes;
  private boolean isOver;

  /** Plans so many faults, for a run that takes about this effort without any. */
  FaultPlan(SimulatedCluster cluster, int faults, long effort) {
    this.cluster = cluster;
    simulation = cluster.simulation;
    loop = cluster.loop;
    random = loop.random();
    stalls = random.nextBoolean();
    for (int i = 0; i < faults; i++) {
      Fault fault = pick(List.of(Fault.values()));
      boolean isSpared = fault == Fault.KILL_ALL_FOR_GOOD && random.nextInt(3) > 0;
      byEffort.put(random.nextLong(effort), isSpared ? Fault.KILL : fault);
    }
    cluster.sliceListeners.add(host -> arm());
    cluster.taps.add(this::watch);
    replaceLostCluster();
  }

  /** The nodes that were in the run when all were killed for good, or null if they were not. */
  List<String> lastNodes() {
    return lastNodes;
  }

  void stop() {
    isOver = true;
  }

  private void arm() {
    while (!byEffort.isEmpty() && byEffort.firstKey() <= cluster.effort()) {
      Fault fault = byEffort.pollFirstEntry().getValue();
      if (random.nextBoolean()) {
        soon(() -> inject(fault));
      } else {
        MessageKind kind = pick(DELICATE);
        int[] patience = {random.nextInt(60)};
        waiting.add(new Waiting(it -> it == kind || --patience[0] < 0, () -> inject(fault)));
      }
    }
  }

  private TappedTransport.Sent watch(TappedTransport.Sent sent) {
    if (stalls && !isOver && random.nextInt(sent.kind() == MessageKind.SWEEP ? 3 : 50) == 0) {
      stall(sent);
    }
    for (Waiting it : List.copyOf(waiting)) {
      if (it.moment().test(sent.kind())) {
        waiting.remove(it);
        soon(it.action());
      }
    }
    return sent;
  }

  /** Holds up one connection, so that what its message causes elsewhere can overtake it. */
  private void stall(TappedTransport.Sent sent) {
    long time = random.nextLong(MILLISECONDS.toNanos(600));
    simulation.partition(List.of(hostOf(sent.from())), List.of(hostOf(sent.to())), time);
    cluster.coverage.count("stalls");
  }

  /** The client's host stands in for a node that is out of the run. */
  private int hostOf(int part) {
    String name = cluster.members.get(part);
    return name == null ? Simulation.CLIENT_HOST : Integer.parseInt(name.substring(1));
  }

  private void soon(Runnable action) {
    later(random.nextLong(1 + 2 * simulation.network().weather().latency()), action);
  }

  private void later(long nanos, Runnable action) {
    loop.after(
        nanos,
        () -> {
          if (!isOver && lastNodes == null) {
            action.run();
          }
        });
  }

  /** A run that has no node left gets a new one, so it must answer in the end. */
  private void replaceLostCluster() {
    later(
        SECONDS.toNanos(2),
        () -> {
          for (int left = cluster.members.isEmpty() ? 1 + random.nextInt(3) : 0; left > 0; left--) {
            cluster.addNode();
          }
          replaceLostCluster();
        });
  }

  private void inject(Fault fault) {
    List<Integer> live = simulation.liveNodes();
    if (live.isEmpty() || cluster.members.isEmpty()) {
      return;
    }
    cluster.coverage.count(fault.name());
    long time = random.nextLong(MILLISECONDS.toNanos(pick(List.of(20, 500, 3000, 15_000))));
    switch (fault) {
      case KILL -> kill(pick(live));
      case KILL_ROOT -> kill(rootHost());
      case KILL_SEVERAL -> some(live).forEach(this::kill);
      case KILL_DURING_RECOVERY -> {
        kill(pick(live));
        Fault next = pick(List.of(Fault.KILL, Fault.KILL_ROOT, Fault.TERMINATE, Fault.JOIN));
        waiting.add(new Waiting(it -> it == MessageKind.RESTORE, () -> inject(next)));
      }
      case KILL_ALL -> live.forEach(this::kill);
      case KILL_ALL_FOR_GOOD -> {
        lastNodes = List.copyOf(cluster.members.values());
        live.forEach(this::kill);
      }
      case TERMINATE -> simulation.terminate(random.nextBoolean() ? rootHost() : pick(live));
      case TERMINATE_SEVERAL -> some(live).forEach(simulation::terminate);
      case ROLLING_RESTART -> restart(live.subList(0, Math.min(MOST_RESTARTED, live.size())));
      case JOIN -> cluster.addNode();
      case PAUSE -> simulation.pause(random.nextInt(cluster.hosts() + 1), time);
      case PARTITION -> partition(time);
    }
  }

  private int rootHost() {
    return hostOf(cluster.members.firstKey());
  }

  private void kill(int host) {
    if (random.nextBoolean()) {
      simulation.kill(host);
    } else {
      simulation.killMachine(host);
    }
  }

  /** Shuts each node down in turn, and starts it again once it has stopped. */
  private void restart(List<Integer> hosts) {
    if (!hosts.isEmpty()) {
      simulation.terminate(hosts.get(0));
      startWhenStopped(hosts, simulation.hostExecutor(hosts.get(0)));
    }
  }

  private void startWhenStopped(List<Integer> hosts, HostExecutor process) {
    long poll = MILLISECONDS.toNanos(20);
    if (process.isKilled()) {
      cluster.start(hosts.get(0));
      later(random.nextLong(10 * poll), () -> restart(hosts.subList(1, hosts.size())));
    } else {
      later(poll, () -> startWhenStopped(hosts, process));
    }
  }

  /** Splits the hosts in three groups, of which the third still reaches both others. */
  private void partition(long time) {
    List<List<Integer>> groups = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int host = 0; host <= cluster.hosts(); host++) {
      pick(groups).add(host);
    }
    simulation.partition(groups.get(0), groups.get(1), time);
  }

  private List<Integer> some(List<Integer> hosts) {
    return hosts.stream().filter(host -> random.nextInt(3) > 0).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
