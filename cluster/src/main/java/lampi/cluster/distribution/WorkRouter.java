package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.WaitingOffers;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Takes work to the node where it can go on, and moves threads and channels. It is used while the
 * node is at rest.
 *
 * <p>An offer goes to its channel, with the thread that follows it, so threads gather where they
 * talk. A choice goes to the lowest node that holds one of its channels, and that node fetches the
 * others. A fetch moves a channel only to a lower node, so choices that want the same channels end
 * up together, and no node ever waits for another's decision.
 */
final class WorkRouter {
  private final RunState state;
  private final NameDirectory directory;
  private final WaitingOffers queues;
  private final Predicate<Channel> isPinned;
  private final Set<Channel> fetching = new HashSet<>();
  private List<Choice> awaitingChannels = new ArrayList<>();
  private Map<Integer, Batch> batches = new TreeMap<>();

  /** A pinned channel is one that the context uses. It stays on the root, the lowest node. */
  WorkRouter(NameDirectory directory, Predicate<Channel> isPinned) {
    this.state = directory.state;
    this.directory = directory;
    this.isPinned = isPinned;
    queues = new WaitingOffers(state);
  }

  boolean mayMove(Channel channel) {
    return channel.isHere() && !isPinned.test(channel);
  }

  boolean isFetching() {
    return !fetching.isEmpty();
  }

  Batch batchFor(int node) {
    return batches.computeIfAbsent(node, any -> new Batch());
  }

  /** Gives the batches that are to be sent, by node. */
  Map<Integer, Batch> takeBatches() {
    Map<Integer, Batch> all = batches;
    batches = new TreeMap<>();
    return all;
  }

  void route(Work work) {
    if (work instanceof Branch branch) {
      if (!branch.isWithdrawn()) {
        gather(queues.withdraw(branch.choice));
      }
    } else if (work instanceof Choice choice) {
      gather(choice);
    } else if (subjectOf(work) instanceof Channel channel && !channel.isHere()) {
      send(channel.node(), work);
    } else {
      accept(work);
    }
  }

  static @Nullable Object subjectOf(Work work) {
    return work instanceof ChannelMessage message ? message.subject() : null;
  }

  private void accept(Work work) {
    if (!queues.tryToQueue(work)) {
      state.park(work);
    }
  }

  void receive(int from, Batch batch) {
    Channel told = null;
    for (Work work : batch.work) {
      if (!(subjectOf(work) instanceof Channel channel) || channel.isHere()) {
        route(work);
      } else if (isServedByCopy(work)) {
        state.park(work);
      } else {
        if (channel != told && channel.node() != from) {
          batchFor(from).located.add(channel);
          told = channel;
        }
        route(work);
      }
    }
    batch.fetches.forEach(this::serve);
    batch.located.forEach(fetching::remove);
    if (!batch.located.isEmpty() || !batch.fetches.isEmpty()) {
      List<Choice> waiting = awaitingChannels;
      awaitingChannels = new ArrayList<>();
      waiting.forEach(this::gather);
    }
  }

  /** Whether this is an output that any node can take, given a copy of its channel's input. */
  static boolean isServedByCopy(Work work) {
    return work instanceof Offer offer
        && offer.isOutput()
        && offer.subject() instanceof Channel channel
        && channel.server() != null;
  }

  private void gather(Choice choice) {
    List<Channel> remote = new ArrayList<>();
    int lowest = Integer.MAX_VALUE;
    for (Branch branch : choice.branches()) {
      if (branch.subject() instanceof Channel channel) {
        lowest = Math.min(lowest, directory.nodeOf(channel));
        if (!channel.isHere()) {
          remote.add(channel);
        }
      }
    }
    if (remote.isEmpty()) {
      accept(choice);
    } else if (lowest != directory.self) {
      send(lowest, choice);
    } else {
      remote.forEach(this::fetch);
      awaitingChannels.add(choice);
    }
  }

  /**
   * Asks for a channel. The answer says where it is, which is here unless it is on a lower node.
   */
  void fetch(Channel channel) {
    if (fetching.add(channel)) {
      batchFor(channel.node()).fetches.add(new Batch.Fetch(channel, directory.self));
    }
  }

  private void serve(Batch.Fetch fetch) {
    Channel channel = fetch.channel();
    if (fetch.asker() == directory.self) {
      fetching.remove(channel);
    } else if (channel.isHere()) {
      if (fetch.asker() < directory.self) {
        move(fetch.asker(), List.of(), List.of(channel));
      }
      batchFor(fetch.asker()).located.add(channel);
    } else {
      batchFor(channel.node()).fetches.add(fetch);
    }
  }

  /** Moves threads that are no longer among the ready ones, and channels that are here. */
  void move(int node, List<Work> threads, List<Channel> channels) {
    List<Work> waiting = new ArrayList<>();
    for (Channel channel : channels) {
      Offer server = channel.server();
      waiting.addAll(queues.withdrawAll(channel));
      channel.replaceQueue(server == null ? List.of() : List.of(server));
      directory.locate(channel, node, channel.moves() + 1);
    }
    waiting.forEach(this::route);
    threads.forEach(thread -> send(node, thread));
  }

  private void send(int node, Work work) {
    Batch batch = batchFor(node);
    batch.work.add(work);
    if ((work instanceof Offer offer ? offer.next : work) instanceof Fiber fiber) {
      detach(fiber, node, batch);
    }
  }

  /**
   * A promise joins two fibers of one node. So where a fiber that leaves keeps a promise or awaits
   * one, a channel is put between the two.
   */
  private void detach(Fiber fiber, int node, Batch batch) {
    if (fiber.destination instanceof Promise promise) {
      accept(join(fiber, promise));
    }
    fiber.forEachValue(
        value -> {
          if (value instanceof Promise promise && promise.state() instanceof Fiber producer) {
            Offer input = join(producer, promise);
            directory.locate((Channel) input.subject(), node, 0);
            batch.work.add(input);
          }
        });
  }

  /** Lets the producer answer on a new channel, and gives the input that then keeps the promise. */
  private static Offer join(Fiber producer, Promise promise) {
    Channel channel = new Channel();
    Fiber keeper = new Fiber(promise);
    producer.destination = channel;
    promise.expect(keeper);
    return Offer.of(channel, null, keeper, Place.JOIN, null);
  }
}
