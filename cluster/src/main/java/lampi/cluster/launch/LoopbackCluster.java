package lampi.cluster.launch;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.BadInput;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.wire.Endpoint;

/** A client with nodes of its own: child JVMs on free loopback ports. */
record LoopbackCluster(ClusterClient client, RunPolicy policy, List<NodeProcess> nodes)
    implements AutoCloseable {
  /** Keeps a mistyped count from starting enough JVMs to overload the machine. */
  private static final int MOST_NODES = 64;

  /**
   * The settings for a cluster on loopback. In effect {@code abandon-after} is off, because a child
   * learns of its client's death when its standard input closes.
   */
  private static final String OVERRIDES =
      """
      lampi.cluster {
        nodes = []
        node { host = "127.0.0.1", port = 0, bind-host = "", bind-port = 0 }
        client { host = "127.0.0.1", port = 0, bind-host = "", bind-port = 0 }
        tls { key = "", certificate = "", authority = "" }
        abandon-after = 10000d
        connect-timeout = 60s
      }
      """;

  /** Starts the child JVMs and the client in parallel, and waits until all are connected. */
  static LoopbackCluster start(int count, Config given) {
    if (count > MOST_NODES) {
      throw new BadInput(
          "%d nodes are too many for one machine: at most %d; `lampi cluster init` sets up more"
              .formatted(count, MOST_NODES));
    }
    Config config = ConfigFactory.parseString(OVERRIDES).withFallback(given.withOnlyPath("lampi"));
    ClusterSettings settings = ClusterSettings.of(config);
    List<NodeProcess> nodes = new ArrayList<>();
    ClusterClient client = null;
    try {
      for (int i = 1; i <= count; i++) {
        String name = "node" + i;
        Config naming = ConfigFactory.parseMap(Map.of("lampi.cluster.node.name", name));
        nodes.add(NodeProcess.start(name, naming.withFallback(config)));
      }
      client = new ClusterClient(settings);
      connect(client, nodes);
      // No node can come in place of a child that has ended, so none is waited for.
      RunPolicy asked = settings.runPolicy();
      return new LoopbackCluster(
          client,
          new RunPolicy(asked.roundRobin(), asked.snapshotInterval(), Duration.ZERO),
          nodes);
    } catch (RuntimeException | Error e) {
      NodeProcess.stopAll(nodes);
      if (client != null) {
        client.close();
      }
      throw e;
    }
  }

  private static void connect(ClusterClient client, List<NodeProcess> nodes) {
    List<Endpoint> endpoints = nodes.stream().map(NodeProcess::awaitEndpoint).toList();
    client.meet(endpoints);
    for (NodeProcess node : nodes) {
      node.join(endpoints);
      node.whenEnded(endpoint -> client.forget(endpoint, "its JVM ended"));
    }
    client.awaitAll();
  }

  /**
   * Closes the client before the nodes. Otherwise it would wait for dead nodes to acknowledge its
   * last packets.
   */
  @Override
  public void close() {
    try {
      client.close();
    } finally {
      NodeProcess.stopAll(nodes);
    }
  }
}
