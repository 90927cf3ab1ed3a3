package lampi.cluster.net;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.artery.QuarantinedEvent;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import java.time.Duration;
import lampi.cluster.wire.Packet;
import org.slf4j.LoggerFactory;

/** The one actor that other JVMs talk to. It hands packets and ticks to a station. */
final class NetworkActor {
  static final String NAME = "gate";

  private enum Tick {
    INSTANCE
  }

  private NetworkActor() {}

  static Behavior<Object> create(
      PacketHandler station, Duration heartbeat, Quarantines quarantines) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.INSTANCE, heartbeat);
          return Behaviors.receive(Object.class)
              .onMessage(Packet.class, packet -> survive(() -> station.hear(packet)))
              .onMessage(Tick.class, tick -> survive(station::tick))
              .onMessage(
                  ThisActorSystemQuarantinedEvent.class,
                  event -> survive(() -> quarantines.byPeer(event.remoteAddress())))
              .onMessage(
                  QuarantinedEvent.class,
                  event -> survive(() -> quarantines.ofPeer(event.uniqueAddress())))
              .build();
        });
  }

  /**
   * A run that fills the heap makes any allocation fail for a moment, and must not end the gate.
   */
  private static Behavior<Object> survive(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LoggerFactory.getLogger(NetworkActor.class)
          .warn("A packet or a heartbeat was dropped: {}", "" + e, e);
    }
    return Behaviors.same();
  }
}
