package lampi.cluster.net;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.artery.QuarantinedEvent;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import java.time.Duration;
import lampi.cluster.wire.Packet;
import org.slf4j.LoggerFactory;

/**
 * The only actor that other JVMs talk to. It passes packets and ticks to a {@link PacketHandler}.
 */
final class NetworkActor {
  /** Part of the protocol: other JVMs, of any release, find the actor by this name. */
  static final String NAME = "gate";

  static final Props DISPATCHER =
      Props.empty().withDispatcherFromConfig("akka.remote.default-remote-dispatcher");

  private enum Tick {
    INSTANCE
  }

  private NetworkActor() {}

  static Behavior<Object> create(
      PacketHandler handler, Duration heartbeat, Quarantines quarantines) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.INSTANCE, heartbeat);
          return Behaviors.receive(Object.class)
              .onMessage(Packet.class, packet -> logFailures(() -> handler.receive(packet)))
              .onMessage(Tick.class, tick -> logFailures(handler::tick))
              .onMessage(
                  ThisActorSystemQuarantinedEvent.class,
                  event -> logFailures(() -> quarantines.byPeer(event.remoteAddress())))
              .onMessage(
                  QuarantinedEvent.class,
                  event -> logFailures(() -> quarantines.ofPeer(event.uniqueAddress())))
              .build();
        });
  }

  /**
   * Runs a step and logs what it throws. A run that fills the heap makes any allocation fail for a
   * moment, and that must not stop this actor.
   */
  private static Behavior<Object> logFailures(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LoggerFactory.getLogger(NetworkActor.class)
          .warn("A packet or a heartbeat was dropped: {}", "" + e, e);
    }
    return Behaviors.same();
  }
}
