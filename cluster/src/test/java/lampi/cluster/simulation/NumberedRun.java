package lampi.cluster.simulation;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import lampi.cluster.client.ClientRun;
import lampi.cluster.simulation.NumberedPart.Exchange;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;

/** One run of {@link NumberedPart}s under seeded faults, and the check of its outcome. */
final class NumberedRun {
  /**
   * What was compared.
   *
   * @param streams from one surviving part to another, which delivered everything
   * @param farewells from a part that left cleanly to a survivor, which delivered all that was sent
   * @param losses from any other lost part to a survivor, which heard of the loss
   */
  record Tally(long streams, long farewells, long losses, long messages) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    Tally plus(Tally other) {
      return new Tally(
          streams + other.streams,
          farewells + other.farewells,
          losses + other.losses,
          messages + other.messages);
    }
  }

  /** Stands between a node's transport and its part, so that a test can plant a fault. */
  UnaryOperator<RunPart> planted = part -> part;

  private final Simulation simulation;
  private final EventLoop loop;
  private final Random random;
  private final int messages;
  private final Map<Integer, NumberedPart> parts = new TreeMap<>();
  private final Map<Integer, HostExecutor> processes = new TreeMap<>();
  private int hosts;
  private long faultsEnd;

  NumberedRun(Simulation simulation, int nodes, int messages) {
    this.simulation = simulation;
    this.loop = simulation.loop();
    this.random = simulation.random();
    this.messages = messages;
    while (hosts < nodes) {
      start(++hosts);
    }
  }

  /** Runs with so many faults until every message is accounted for, and checks for leaks. */
  Tally play(int faults) {
    ClientRun<NumberedPart> run = simulation.open(it -> make(Simulation.CLIENT_HOST, it));
    for (int i = 0; i < faults; i++) {
      long delay = random.nextLong(SECONDS.toNanos(2));
      faultsEnd = Math.max(faultsEnd, loop.now() + delay);
      loop.after(delay, this::inject);
    }
    Tally tally = null;
    while (tally == null) {
      if (loop.now() > faultsEnd + SECONDS.toNanos(120)) {
        throw loop.failure("a message or a notice never arrived", null);
      }
      loop.runFor(MILLISECONDS.toNanos(250));
      tally = loop.now() > faultsEnd ? compare() : null;
    }
    run.close();
    loop.runUntil(() -> simulation.openParts() == 0, SECONDS.toNanos(30));
    return tally;
  }

  private void start(int host) {
    simulation.startNode(host, transport -> planted.apply(make(host, transport)));
  }

  private NumberedPart make(int host, Transport transport) {
    NumberedPart part = new NumberedPart(transport, random, messages);
    if (parts.put(transport.self(), part) != null) {
      throw new AssertionError("part " + transport.self() + " was made twice");
    }
    processes.put(transport.self(), simulation.hostExecutor(host));
    return part;
  }

  private void inject() {
    int node = 1 + random.nextInt(hosts);
    long time = random.nextLong(SECONDS.toNanos(random.nextInt(4) == 0 ? 20 : 3));
    faultsEnd = Math.max(faultsEnd, loop.now() + time);
    switch (random.nextInt(8)) {
      case 0 -> simulation.kill(node);
      case 1 -> simulation.killMachine(node);
      case 2 -> simulation.terminate(node);
      case 3 -> start(node);
      case 4 -> start(++hosts);
      case 5 -> simulation.pause(random.nextInt(hosts + 1), time);
      case 6 -> partition(time);
      default -> {
        simulation.terminate(node);
        loop.after(time, () -> start(node));
      }
    }
  }

  /** Splits the hosts in three groups, of which the third still reaches both others. */
  private void partition(long time) {
    List<List<Integer>> groups = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int host = 0; host <= hosts; host++) {
      groups.get(random.nextInt(3)).add(host);
    }
    simulation.partition(groups.get(0), groups.get(1), time);
  }

  /** Returns null while something that must arrive has not. */
  private Tally compare() {
    NumberedPart client = parts.get(Transport.CLIENT);
    List<Integer> survivors = new ArrayList<>(List.of(Transport.CLIENT));
    client.notices.stream()
        .filter(part -> part > 0 && !client.exchanges.get(part).lost)
        .forEach(survivors::add);
    Tally tally = Tally.NONE;
    for (int to : survivors) {
      NumberedPart receiver = parts.get(to);
      if (receiver == null
          || processes.get(to).isKilled()
          || !receiver.notices.equals(client.notices)) {
        return null;
      }
      for (Map.Entry<Integer, Exchange> from : receiver.exchanges.entrySet()) {
        Exchange exchange = from.getValue();
        if (!exchange.lost && exchange.received != messages) {
          return null;
        } else if (exchange.leftCleanly && exchange.received != sent(from.getKey(), to)) {
          throw loop.failure("part " + from.getKey() + " left before its last message", null);
        }
        int farewell = exchange.leftCleanly ? 1 : 0;
        int lost = exchange.lost ? 1 : 0;
        tally = tally.plus(new Tally(1 - lost, farewell, lost - farewell, exchange.received));
      }
    }
    return tally;
  }

  private int sent(int from, int to) {
    Exchange exchange = parts.containsKey(from) ? parts.get(from).exchanges.get(to) : null;
    return exchange == null ? 0 : exchange.sent;
  }
}
