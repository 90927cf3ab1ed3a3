package lampi.cluster.net;

import akka.ConfigurationException;
import akka.actor.ActorSystem;
import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.ExtendedActorSystem;
import akka.actor.setup.ActorSystemSetup;
import akka.event.Logging;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import lampi.calculus.text.BadInput;
import lampi.cluster.ClusterFailure;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.setup.ListenAddress;
import lampi.cluster.setup.Tls;
import lampi.cluster.wire.Endpoint;
import org.slf4j.LoggerFactory;
import scala.Option;

/** Starts an actor system that listens, and translates between its addresses and ours. */
public final class Artery {
  private static final String SYSTEM = "lampi";
  private static final long FLUSH_MILLIS = 700;

  private Artery() {}

  public static Address address(Endpoint endpoint) {
    return new Address("akka", SYSTEM, endpoint.host(), endpoint.port());
  }

  public static Endpoint endpoint(Address address) {
    return new Endpoint(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  static ActorSystem start(ClusterSettings settings, ListenAddress binding, Network.Role role) {
    tryPort(binding);
    try {
      return create(settings, binding, role);
    } catch (ConfigException | ConfigurationException | IllegalArgumentException e) {
      // Retrying cannot fix bad settings, so they must not be reported as a network fault.
      if (settings.akka().entrySet().isEmpty()) {
        throw e;
      }
      throw new BadInput("Akka refuses the settings in lampi.cluster.akka: " + e.getMessage());
    } catch (RuntimeException e) {
      throw cannotListen(binding, String.valueOf(e.getMessage()));
    }
  }

  private static ActorSystem create(
      ClusterSettings settings, ListenAddress binding, Network.Role role) {
    // SLF4J complains if several of Akka's threads are the first to ask for a logger.
    LoggerFactory.getILoggerFactory();
    ClassLoader loader = Artery.class.getClassLoader();
    ActorSystemSetup setup =
        ActorSystemSetup.create(
            BootstrapSetup.create(config(settings, binding, role, loader)).withClassloader(loader));
    if (settings.tls().isPresent()) {
      Engines engines = new Engines(settings.tls().get());
      setup = setup.withSetup(SSLEngineProviderSetup.create(system -> engines));
    }
    return ActorSystem.create(SYSTEM, setup);
  }

  /**
   * Ends the system. Artery first sends what it still holds, but may then wait for ever on a stream
   * to a peer that is gone, so after a moment its actors are stopped outright.
   */
  static void stop(ActorSystem system) {
    // Akka's last log lines would otherwise bypass SLF4J and go straight to the console.
    system.getEventStream().setLogLevel(Logging.levelFor("off").get().asInt());
    system.terminate();
    CompletableFuture.delayedExecutor(FLUSH_MILLIS, TimeUnit.MILLISECONDS)
        .execute(() -> system.stop(((ExtendedActorSystem) system).systemGuardian()));
  }

  /**
   * Builds the actor system's configuration. The addresses and the choice of TLS have the highest
   * priority, so that the user's Akka settings cannot override the values that were checked.
   */
  private static Config config(
      ClusterSettings settings, ListenAddress binding, Network.Role role, ClassLoader loader) {
    Config ours = ConfigFactory.parseResources(loader, "lampi/cluster/artery.conf");
    return ConfigFactory.parseMap(
            Map.of(
                "transport",
                settings.tls().isPresent() ? "tls-tcp" : "tcp",
                "canonical.hostname",
                binding.endpoint().host(),
                "canonical.port",
                binding.endpoint().port(),
                "bind.hostname",
                binding.bindHost(),
                "bind.port",
                binding.bindPort(),
                "enabled",
                true))
        .atPath("akka.remote.artery")
        .withFallback(settings.akka())
        .withFallback(ours.getConfig(role == Network.Role.NODE ? "node" : "client"))
        .withFallback(ours.withOnlyPath("akka"))
        .withFallback(ConfigFactory.defaultReferenceUnresolved(loader))
        .resolve();
  }

  /** Checks that the port can be bound. Akka would report a failure only late, in a stack trace. */
  private static void tryPort(ListenAddress binding) {
    var address = new InetSocketAddress(binding.bindHost(), binding.bindPort());
    try (ServerSocket socket = new ServerSocket()) {
      if (address.isUnresolved()) {
        throw new UnknownHostException("there is no such host");
      }
      socket.bind(address);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      throw cannotListen(
          binding,
          cause.contains("in use")
              ? "the port is taken; stop what holds it, or choose another port"
              : cause + "; if that is no address of this machine, set `bind-host` to one that is");
    }
  }

  private static ClusterFailure cannotListen(ListenAddress binding, String cause) {
    return new ClusterFailure("cannot listen on " + binding.local() + ": " + cause);
  }

  /**
   * Gives Artery its TLS engines. The handshake checks both certificates, so a session needs no
   * further check.
   */
  private record Engines(Tls tls) implements SSLEngineProvider {
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
      return engine(false);
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
      return engine(true);
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
      return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
      return Option.empty();
    }

    private SSLEngine engine(boolean connecting) {
      SSLEngine engine = tls.context().createSSLEngine();
      engine.setUseClientMode(connecting);
      engine.setSSLParameters(Tls.parameters());
      return engine;
    }
  }
}
