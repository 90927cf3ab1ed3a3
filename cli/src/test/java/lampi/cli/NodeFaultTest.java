package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.cluster.launch.NodeRuntime;
import lampi.cluster.node.ClusterNode;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two real nodes in this JVM, in whose runs the test makes lampi's code throw. */
class NodeFaultTest {
  private static final String FIB = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); fib 8";

  private enum Where {
    NOWHERE,
    /** On the root, as its part is made. */
    START,
    /** On the root, in the engine's own thread, as the node comes to rest. */
    ENGINE,
    /** On the other node, in the engine's own thread. */
    OTHER_ENGINE
  }

  private static final List<ClusterNode> NODES = new ArrayList<>();
  private static final AtomicInteger ROOTS = new AtomicInteger();

  @TempDir static Path folder;
  private static NodeRuntime workshop;
  private static volatile Where where = Where.NOWHERE;
  private static volatile String culprit;

  @BeforeAll
  static void start() throws IOException {
    workshop = new NodeRuntime(ConfigFactory.empty());
    for (String name : List.of("ada", "ben")) {
      String own = "lampi.cluster.node { port = 0, name = " + name + " }";
      ClusterNode node =
          ClusterNode.start(
              ClusterSettings.of(ConfigFactory.parseString(own)),
              mesh -> part(name, mesh),
              line -> {});
      NODES.add(node);
      node.join(List.of(NODES.get(0).endpoint()));
    }
    Files.writeString(
        folder.resolve("client.conf"),
        "lampi.cluster { version = 1, connect-timeout = 60s, loss-after = 60s, nodes = \"%s\" }"
            .formatted(NODES.get(0).endpoint()));
    StandingCluster.await(
        "the cluster was whole", () -> onCluster("cluster", "status", "--check").status() == 0);
  }

  @AfterAll
  static void stop() {
    NODES.forEach(ClusterNode::close);
    workshop.close();
  }

  private static Cli.Result onCluster(Object... arguments) {
    return Cli.run(List.of(arguments), "--cluster", folder.resolve("client.conf"));
  }

  private static RunPart part(String node, Transport mesh) {
    if (mesh.self() == 1) {
      ROOTS.incrementAndGet();
      throwAt(Where.START, node);
    }
    return workshop.create(
        new Transport() {
          @Override
          public int self() {
            return mesh.self();
          }

          @Override
          public void send(int part, byte[] message) {
            mesh.send(part, message);
          }

          @Override
          public long now() {
            if (!Thread.currentThread().getName().equals("lampi-part")) {
              throwAt(self() == 1 ? Where.ENGINE : Where.OTHER_ENGINE, node);
            }
            return mesh.now();
          }

          @Override
          public void schedule(long delayNanos, Runnable action) {
            mesh.schedule(delayNanos, action);
          }

          @Override
          public boolean congested() {
            return mesh.congested();
          }

          @Override
          public void left() {
            mesh.left();
          }
        });
  }

  private static void throwAt(Where place, String node) {
    if (where == place) {
      culprit = node;
      throw new IllegalStateException("planted");
    }
  }

  @ParameterizedTest
  @CsvSource({"START, fused", "ENGINE, fused", "ENGINE, actors", "OTHER_ENGINE, actors"})
  void aFaultOnANodeIsStatus70AndNamesItAndIsNotTriedAgain(Where place, String engine) {
    List<String> run = List.of("run", "-e", FIB, "--order", "parallel", "--engine", engine);
    where = place;
    ROOTS.set(0);
    Cli.Result result = onCluster(run);
    where = Where.NOWHERE;
    assertThat(result.err())
        .contains("has a fault: on " + culprit + ", java.lang.IllegalStateException: planted, at ")
        .doesNotContain("lost", "out of the run", "again");
    assertThat(result.status()).isEqualTo(70);
    assertThat(ROOTS).hasValue(1);
    assertThat(onCluster(run)).isEqualTo(new Cli.Result(0, "21\n", ""));
  }

  @Test
  void aSilentNodeChangesTheStatusOfClusterStatusOnlyWithCheck() throws IOException {
    String absent = StandingCluster.freeAddresses(1).get(0);
    List<String> status =
        List.of(
            "cluster",
            "status",
            "--set",
            "lampi.cluster.nodes=\"" + NODES.get(0).endpoint() + "," + absent + "\"");
    Cli.Result plain = onCluster(status);
    assertThat(plain.out()).containsPattern(absent + " +silent");
    assertThat(plain.status()).isZero();
    Cli.Result checked = onCluster(status, "--check");
    assertThat(checked.out()).containsPattern(absent + " +silent");
    assertThat(checked.err()).contains("the cluster is not whole: " + absent + " is silent");
    assertThat(checked.status()).isEqualTo(5);
  }
}
