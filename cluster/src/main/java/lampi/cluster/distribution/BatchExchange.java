package lampi.cluster.distribution;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lampi.calculus.text.Span;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * One node's traffic with the other nodes of a run. It reads and writes batches, and asks for work
 * or gives it, while the node is at rest. The run state's lock guards it.
 */
final class BatchExchange {

  private final RunState state;
  private final Peers peers;
  private final NameDirectory directory;
  private final WorkRouter router;
  private final DistributedCollector collector;
  private final NodeReporter reporter;
  private final @Nullable WorkStealing stealing;

  private Set<Integer> served = Set.of();

  /** Whether the last batch of this exchange left its sender with nothing to do. */
  private boolean isRelayed;

  /** What this exchange has spent on batches. */
  private int batches;

  private int offers;

  private long nanos;

  BatchExchange(
      NameDirectory directory,
      Peers peers,
      WorkRouter router,
      DistributedCollector collector,
      NodeReporter reporter,
      boolean steals) {
    this.state = directory.state;
    this.directory = directory;
    this.peers = peers;
    this.router = router;
    this.collector = collector;
    this.reporter = reporter;
    stealing = steals ? new WorkStealing(state, peers, router) : null;
  }

  /** An idle node asks for work. */
  void requested(int thief) {
    if (stealing != null) {
      stealing.requested(thief, 0);
    }
  }

  void receive(int from, MessageKind kind, MessageReader in) {
    long start = peers.now();
    int header = in.integer();
    int theirReady = header >> 1;
    reporter.advanceClock(in.count());
    Batch batch = Batch.read(directory, in);
    if (stealing != null) {
      if ((header & 1) != 0) {
        stealing.requested(from, theirReady);
      }
      isRelayed = theirReady == 0 && kind != MessageKind.STOLEN;
      stealing.received(from, batch, kind == MessageKind.STOLEN);
    }
    router.receive(from, batch);
    if (batch.marked.isEmpty()) {
      batches++;
      offers += batch.work.size();
      nanos += peers.now() - start;
    } else {
      collector.mark(batch.marked);
    }
  }

  void swept() {
    if (stealing != null) {
      stealing.forgetTraffic();
    }
  }

  /**
   * Gives work away, if this node has too much or does not pay.
   *
   * @param worked how long its threads have run since the last exchange; negative if it was idle
   */
  void balance(long worked) {
    if (stealing != null) {
      long now = peers.now();
      if (worked < 0) {
        stealing.woke(now);
        stealing.policy().woke(isRelayed);
      } else {
        stealing.policy().worked(worked);
      }
      stealing.giveBackIfLosing(now);
      served = stealing.serveThieves(now);
    }
  }

  /** Sends the batches. If the node may run, it asks for work as it needs to. */
  void flush(boolean mayRun) {
    int ready = state.readyCount();
    Map<Integer, Batch> all = router.takeBatches();
    Set<Integer> victims = new TreeSet<>();
    if (stealing != null && mayRun) {
      all.values().forEach(batch -> offers += batch.work.size());
      stealing.policy().exchanged(batches + all.size(), offers, nanos);
      long now = peers.now();
      if (ready == 0) {
        victims.addAll(stealing.victims(now));
      }
      all.forEach(
          (node, batch) -> {
            if (stealing.asksBeside(batch, now)) {
              victims.add(node);
            }
          });
    }
    long start = peers.now();
    all.forEach((node, batch) -> send(node, batch, victims.contains(node)));
    if (stealing != null && !all.isEmpty()) {
      stealing.policy().exchanged(0, 0, peers.now() - start);
    }
    victims.removeAll(all.keySet());
    victims.forEach(node -> peers.send(node, reporter.message(MessageKind.STEAL_REQUEST)));
    served = Set.of();
    isRelayed = false;
    batches = 0;
    offers = 0;
    nanos = 0;
  }

  /**
   * The header is twice the threads that are ready here, and one more if this node asks for work.
   */
  private void send(int node, Batch batch, boolean asks) {
    MessageKind kind = served.contains(node) ? MessageKind.STOLEN : MessageKind.BATCH;
    MessageWriter out =
        reporter
            .message(kind)
            .number(2L * state.readyCount() + (asks ? 1 : 0))
            .number(reporter.clock());
    try {
      batch.write(directory, node, out);
    } catch (MessageTooLarge e) {
      Batch first = batch.takeFirstHalf();
      if (first == null) {
        Span place = batch.work.get(0) instanceof Offer offer ? offer.place.span() : Span.NONE;
        throw new WentWrong(String.valueOf(e.getMessage()), place);
      }
      send(node, first, false);
      send(node, batch, asks);
      return;
    }
    if (stealing != null) {
      stealing.sent(node, batch);
    }
    reporter.countSent(node);
    peers.send(node, out);
  }

  /** When the node is next to come to rest for the sake of balance, or {@code NEVER}. */
  long nextBalance(boolean isBusy) {
    if (stealing == null) {
      return WorkStealing.NEVER;
    }
    return isBusy ? stealing.nextLook() : stealing.nextRequest(peers.now());
  }
}
