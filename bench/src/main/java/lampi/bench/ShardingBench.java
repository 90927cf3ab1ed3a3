package lampi.bench;

import static lampi.bench.RatioTable.time;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.external.ExternalShardAllocation;
import akka.cluster.sharding.external.ExternalShardAllocationStrategy;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.util.Timeout;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import lampi.bench.ChannelEntity.Send;

/**
 * Cluster Sharding with an entity for each channel. The application places the shards, by Akka's
 * external allocation. The first member sends every message, and also has the coordinator.
 */
final class ShardingBench {
  private static final EntityTypeKey<Send> CHANNELS = EntityTypeKey.create(Send.class, "channel");
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** The number of shards on each of the first two members. */
  private static final int SHARDS = 10;

  private static final int LOCAL = 0;
  private static final int REMOTE = SHARDS;
  private static final int MOVING = 2 * SHARDS;
  private static final int HAND_OFFS = 20;

  private final List<ActorSystem<Void>> members;
  private final ActorSystem<Void> sender;
  private final ActorRef<Send> region;
  private long nextChannel;
  private int nextShard;
  private int senders;
  private int handOffs;
  private int lossyHandOffs;

  ShardingBench(List<ActorSystem<Void>> members) {
    this.members = members;
    sender = members.get(0);
    region = members.stream().map(ShardingBench::startRegion).toList().get(0);
    // The coordinator hears of a placement late, so all are made long before their first use. A
    // shard that has none goes to the member that asks for it.
    for (nextShard = REMOTE; nextShard < MOVING + HAND_OFFS; nextShard++) {
      place(nextShard, 1);
    }
  }

  private static ActorRef<Send> startRegion(ActorSystem<Void> member) {
    return ClusterSharding.get(member)
        .init(
            Entity.of(CHANNELS, context -> ChannelEntity.create(0))
                .withMessageExtractor(new ChannelEntity.Extractor())
                .withAllocationStrategy(
                    new ExternalShardAllocationStrategy(
                        member, CHANNELS.name(), Timeout.create(PATIENCE))));
  }

  void run() {
    RatioTable table = new RatioTable("Cluster Sharding", "what", "cost");
    for (int shards : List.of(LOCAL, REMOTE)) {
      String what = "a new %s channel, a message and its reply: ";
      what = what.formatted(shards == LOCAL ? "local" : "remote");
      table.row(what + "500 at a time", time(warm(() -> create(shards, SHARDS, 30_000, 500))));
      table.row(what + "one at a time", time(warm(() -> create(shards, SHARDS, 3_000, 1))));
    }
    long before = liveHeap();
    create(LOCAL, SHARDS, 100_000, 500);
    table.row("heap for each channel", (liveHeap() - before) / 100_000 + " bytes");
    table.row("the first message to a new shard", time(warm(this::openShard)));
    for (int channels : List.of(1, 10_000)) {
      table.row(
          "a hand-off holds the messages to a shard of "
              + channels
              + (channels == 1 ? " channel" : " channels"),
          time(warm(() -> handOff(channels))));
    }
    table.row("hand-offs that lost a message", lossyHandOffs + " of " + handOffs);
  }

  /** The median of five measurements, after five to warm up. */
  private static double warm(DoubleSupplier measurement) {
    List<Double> times = DoubleStream.generate(measurement).limit(10).boxed().toList();
    return Measure.median(times.subList(5, 10));
  }

  /** Sends one message to each of so many new channels, and gives the seconds for each. */
  private double create(int firstShard, int shards, int count, int window) {
    long first = nextChannel;
    nextChannel += count;
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    Behavior<Long> sending =
        Behaviors.setup(
            context -> {
              int[] sent = {0};
              int[] answered = {0};
              Runnable fillWindow =
                  () -> {
                    for (; sent[0] < Math.min(count, answered[0] + window); sent[0]++) {
                      int shard = firstShard + sent[0] % shards;
                      region.tell(new Send(shard, first + sent[0], context.getSelf()));
                    }
                  };
              fillWindow.run();
              return Behaviors.receiveMessage(
                  had -> {
                    if (had != 1 || ++answered[0] == count) {
                      done.complete(had == 1);
                      return Behaviors.stopped();
                    }
                    fillWindow.run();
                    return Behaviors.same();
                  });
            });
    long start = System.nanoTime();
    sender.systemActorOf(sending, "sender" + senders++, Props.empty());
    if (!done.orTimeout(1, TimeUnit.MINUTES).join()) {
      throw new IllegalStateException("a new channel had had a message");
    }
    return Measurement.secondsSince(start) / count;
  }

  /** What each channel would cost if it had a shard of its own, so that it could move alone. */
  private double openShard() {
    int first = nextShard;
    nextShard += 50;
    return create(first, 50, 50, 1);
  }

  /**
   * Moves a shard from the second member to the third while one of its channels gets a message each
   * millisecond. It gives the wait for the first reply from there, which shows in that the channel
   * has lost its count. The old member drops the messages that reach it during the hand-off.
   */
  private double handOff(int channels) {
    int shard = MOVING + handOffs++;
    long channel = nextChannel;
    create(shard, 1, channels, 500);
    place(shard, 2);
    CompletableFuture<Double> held = new CompletableFuture<Double>().orTimeout(1, TimeUnit.MINUTES);
    List<CompletableFuture<?>> replies = new ArrayList<>();
    while (!held.isDone()) {
      long start = System.nanoTime();
      replies.add(
          AskPattern.<Send, Long>ask(
                  region,
                  replyTo -> new Send(shard, channel, replyTo),
                  PATIENCE,
                  sender.scheduler())
              .thenApply(had -> had == 1 && held.complete(Measurement.secondsSince(start)))
              .toCompletableFuture());
      LockSupport.parkNanos(1_000_000);
    }
    if (replies.stream().anyMatch(reply -> reply.handle((it, failure) -> failure != null).join())) {
      lossyHandOffs++;
    }
    return held.join();
  }

  private void place(int shard, int member) {
    ExternalShardAllocation.get(sender)
        .getClient(CHANNELS.name())
        .setShardLocation(Integer.toString(shard), members.get(member).address())
        .toCompletableFuture()
        .join();
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
