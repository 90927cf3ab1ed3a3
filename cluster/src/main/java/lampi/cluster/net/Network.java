package lampi.cluster.net;

import akka.actor.ActorRef;
import akka.actor.ActorSelection;
import akka.actor.ActorSystem;
import akka.actor.ExtendedActorSystem;
import akka.actor.RootActorPath;
import akka.actor.typed.javadsl.Adapter;
import akka.remote.artery.QuarantinedEvent;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.setup.ListenAddress;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Sends and receives this JVM's packets. An actor system that Akka has downed or quarantined can
 * never be used again, so whenever ours ends, a new one starts at the same address. Packets sent in
 * between are lost.
 */
public final class Network implements PacketSender, AutoCloseable {
  /** A node is a member of the cluster, and a client only talks to members. */
  public enum Role {
    NODE,
    CLIENT
  }

  /** Clients come and go, so the cache of their addresses has a bound. */
  private static final int MOST_ROUTES = 256;

  private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(5);

  private record Incarnation(
      ActorSystem system,
      PacketHandler handler,
      Quarantines quarantines,
      Map<Endpoint, ActorSelection> routes,
      AtomicBoolean ending) {}

  private final ClusterSettings settings;
  private final Role role;
  private volatile ListenAddress binding;
  private volatile @Nullable Incarnation current;
  private volatile boolean retired;

  public Network(ClusterSettings settings, ListenAddress binding, Role role) {
    this.settings = settings;
    this.binding = binding;
    this.role = role;
  }

  /**
   * Starts to listen. {@code prepare} is called with each new actor system before the handler gets
   * any packet from it.
   */
  public synchronized void open(PacketHandler handler, Consumer<ActorSystem> prepare) {
    if (retired) {
      return;
    }
    ActorSystem system = Artery.start(settings, binding, role);
    var address = ((ExtendedActorSystem) system).provider().getDefaultAddress();
    binding = binding.at(Artery.endpoint(address));
    Quarantines quarantines = new Quarantines(system, role, () -> restart(system));
    current =
        new Incarnation(
            system, handler, quarantines, new ConcurrentHashMap<>(), new AtomicBoolean());
    prepare.accept(system);
    var behavior = NetworkActor.create(handler, settings.timing().heartbeat(), quarantines);
    ActorRef actor =
        Adapter.toClassic(
            Adapter.spawn(system, behavior, NetworkActor.NAME, NetworkActor.DISPATCHER));
    system.getEventStream().subscribe(actor, ThisActorSystemQuarantinedEvent.class);
    system.getEventStream().subscribe(actor, QuarantinedEvent.class);
    var unused = system.getWhenTerminated().thenRun(() -> reopenSoon(handler, prepare));
  }

  @Override
  public Endpoint self() {
    return binding.endpoint();
  }

  public ListenAddress binding() {
    return binding;
  }

  /**
   * Addresses the remote actor by its path. Unlike an actor reference, a path also reaches a new
   * actor system at an address that was quarantined.
   */
  @Override
  public void send(Endpoint to, Packet packet) {
    Incarnation now = current;
    if (now == null) {
      return;
    }
    now.quarantines().sending(to);
    ActorSelection route = now.routes().get(to);
    if (route == null) {
      if (settings.tls().isEmpty() && !to.isLoopback()) {
        return;
      }
      if (now.routes().size() >= MOST_ROUTES) {
        now.routes().clear();
      }
      var root = new RootActorPath(Artery.address(to), "/");
      route = now.system().actorSelection(root.child("user").child(NetworkActor.NAME));
      now.routes().put(to, route);
    }
    route.tell(packet, ActorRef.noSender());
  }

  /** Replaces this actor system, unless that is already done. */
  public void restart(ActorSystem system) {
    Incarnation now = current;
    if (!retired && now != null && now.system() == system && !now.ending().getAndSet(true)) {
      now.handler().restarting();
      Artery.stop(system);
    }
  }

  /** Stops restarting: when the current actor system ends, no new one replaces it. */
  public synchronized void retire() {
    retired = true;
  }

  @Override
  public void close() {
    retire();
    Incarnation last = current;
    if (last != null) {
      Artery.stop(last.system());
      CompletableFuture<?> ended = last.system().getWhenTerminated().toCompletableFuture();
      ended
          .handle((done, failed) -> true)
          .completeOnTimeout(false, LONGEST_SHUTDOWN.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    }
  }

  private void reopenSoon(PacketHandler handler, Consumer<ActorSystem> prepare) {
    if (!retired) {
      current = null;
      Daemons.start("lampi-network", () -> reopen(handler, prepare));
    }
  }

  private void reopen(PacketHandler handler, Consumer<ActorSystem> prepare) {
    for (long pause = 50; !retired; pause = Math.min(2 * pause, 5000)) {
      try {
        open(handler, prepare);
        return;
      } catch (RuntimeException | OutOfMemoryError e) {
        LoggerFactory.getLogger(Network.class).warn("Trying again: {}", e.getMessage());
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      }
    }
  }
}
