package lampi.bench;

import static lampi.bench.RatioTable.time;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.MemberStatus;
import akka.cluster.ddata.Key;
import akka.cluster.ddata.LWWRegister;
import akka.cluster.ddata.LWWRegisterKey;
import akka.cluster.ddata.SelfUniqueAddress;
import akka.cluster.ddata.typed.javadsl.DistributedData;
import akka.cluster.ddata.typed.javadsl.Replicator;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What Akka's Cluster Sharding would cost as a directory of channels, and Distributed Data as a
 * store of snapshots. The three members share one JVM, and talk over TCP on loopback.
 */
final class AkkaClusterBench {
  private static final String SETTINGS =
      """
      akka.loglevel = off
      akka.actor {
        provider = cluster
        serializers.channel = "lampi.bench.ChannelEntity$Serializer"
        serialization-bindings { "lampi.bench.ChannelEntity$Send" = channel }
        # The members share the cores, and an actor works off its mailbox in long turns.
        default-dispatcher { throughput = 100, fork-join-executor.parallelism-min = 2 }
        internal-dispatcher { throughput = 100, fork-join-executor.parallelism-min = 2 }
      }
      akka.remote.artery.canonical { hostname = 127.0.0.1, port = 0 }
      akka.cluster.jmx.enabled = off
      akka.cluster.sharding {
        # No time stamp is kept for each entity, and a move begins and ends without a long wait.
        passivation.strategy = none
        rebalance-interval = 100ms
        retry-interval = 100ms
      }
      """;

  private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(3);

  private AkkaClusterBench() {}

  public static void main(String[] arguments) {
    try {
      onCluster("256 KiB", members -> new ShardingBench(members).run());
      RatioTable table =
          new RatioTable("Distributed Data", "value", "largest frame", "`WriteTo(2)`");
      updates(table, "256 KiB", 1, 100, 1000);
      updates(table, "16 MiB", 1000, 10_000);
    } catch (RuntimeException e) {
      // Akka's threads would keep the JVM alive.
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void onCluster(String frame, Consumer<List<ActorSystem<Void>>> body) {
    Config settings =
        ConfigFactory.parseString(
            SETTINGS + "akka.remote.artery.advanced.maximum-frame-size = " + frame);
    List<ActorSystem<Void>> members =
        Stream.generate(() -> ActorSystem.<Void>create(Behaviors.empty(), "bench", settings))
            .limit(3)
            .toList();
    Join join = Join.create(members.get(0).address());
    members.forEach(member -> Cluster.get(member).manager().tell(join));
    while (!members.stream()
        .allMatch(it -> Cluster.get(it).selfMember().status().equals(MemberStatus.up()))) {
      LockSupport.parkNanos(50_000_000);
    }
    body.accept(members);
    members.forEach(ActorSystem::terminate);
    members.forEach(member -> member.getWhenTerminated().toCompletableFuture().join());
  }

  private static void updates(RatioTable table, String frame, int... sizes) {
    onCluster(
        frame,
        members -> {
          members.forEach(member -> DistributedData.get(member).replicator());
          for (int kilobytes : sizes) {
            table.row(kilobytes + " KB", frame, updates(members.get(0), kilobytes));
          }
        });
  }

  /** Overwrites one register for eight seconds, and gives the median of the later half. */
  private static String updates(ActorSystem<Void> member, int kilobytes) {
    byte[] value = new byte[1000 * kilobytes];
    new Random(1).nextBytes(value);
    List<Double> times = new ArrayList<>();
    for (long begun = System.nanoTime(); Measurement.secondsSince(begun) < 8; ) {
      long start = System.nanoTime();
      if (!(update(member, value) instanceof Replicator.UpdateSuccess)) {
        return "fails after " + time(Measurement.secondsSince(start));
      }
      times.add(Measurement.secondsSince(start));
    }
    return time(Measure.median(times.subList(times.size() / 2, times.size())));
  }

  private static Object update(ActorSystem<Void> member, byte[] value) {
    DistributedData data = DistributedData.get(member);
    SelfUniqueAddress self = data.selfUniqueAddress();
    Key<LWWRegister<byte[]>> key = LWWRegisterKey.create("snapshot");
    return AskPattern.ask(
            data.replicator(),
            (ActorRef<Replicator.UpdateResponse<LWWRegister<byte[]>>> replyTo) ->
                new Replicator.Update<>(
                    key,
                    LWWRegister.create(self, value),
                    new Replicator.WriteTo(2, WRITE_TIMEOUT),
                    replyTo,
                    register -> register.withValue(self, value)),
            WRITE_TIMEOUT.multipliedBy(2),
            member.scheduler())
        .toCompletableFuture()
        .join();
  }
}
