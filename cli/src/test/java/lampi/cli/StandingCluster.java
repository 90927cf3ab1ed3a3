package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Packet.Report;

/**
 * A cluster that {@code cluster init} set up on free loopback ports, each node a JVM of its own.
 */
final class StandingCluster implements AutoCloseable {
  /** Options for JVMs that share a small machine. */
  static final List<String> FRUGAL = List.of("-Xmx200m", "-XX:TieredStopAtLevel=1");

  /** Only there so that a fault is no hang. */
  private static final Duration LIMIT = Duration.ofMinutes(2);

  record Holdings(long actors, long bytes) {}

  private final Path folder;
  private final List<String> addresses;
  private final Map<Integer, Process> nodes = new HashMap<>();
  private ClusterClient watcher;

  StandingCluster(Path folder, int size) throws IOException {
    this.folder = folder;
    this.addresses = freeAddresses(size);
    assertThat(Cli.run("cluster", "init", addresses, "-o", folder).status()).isZero();
  }

  static List<String> freeAddresses(int count) throws IOException {
    List<ServerSocket> held = new ArrayList<>();
    try {
      while (held.size() < count) {
        held.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      }
      return held.stream().map(socket -> "127.0.0.1:" + socket.getLocalPort()).toList();
    } finally {
      for (ServerSocket socket : held) {
        socket.close();
      }
    }
  }

  static void await(String what, BooleanSupplier condition) {
    for (long start = System.nanoTime(); !condition.getAsBoolean(); ) {
      if (System.nanoTime() - start > LIMIT.toNanos()) {
        fail("it never came to pass that " + what);
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Path client() {
    return file("client.conf");
  }

  String address(int node) {
    return addresses.get(node - 1);
  }

  Process process(int node) {
    return nodes.get(node);
  }

  /** Starts these nodes, and waits until each listens. */
  void start(int... numbers) throws IOException {
    for (int node : numbers) {
      nodes.put(
          node,
          Cli.child(FRUGAL, "node", file("node" + node + ".conf"))
              .redirectErrorStream(true)
              .redirectOutput(file("node" + node + ".log").toFile())
              .start());
    }
    for (int node : numbers) {
      await("node" + node + " listened", () -> log(node).contains("is listening"));
    }
  }

  /** Waits until the node's latest report is like this. */
  void await(int node, Predicate<Report> condition) {
    if (watcher == null) {
      watcher = ClusterClient.connect(ClusterSettings.read(client(), ConfigFactory.empty()));
    }
    await(
        "node" + node + " was as expected",
        () ->
            watcher.reports().values().stream()
                .flatMap(Optional::stream)
                .anyMatch(report -> report.name().equals("node" + node) && condition.test(report)));
  }

  /** What the node still holds after a full collection. */
  Holdings holdings(int node) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process census =
        new ProcessBuilder(jcmd, "" + process(node).pid(), "GC.class_histogram").start();
    String table = new String(census.getInputStream().readAllBytes(), UTF_8);
    return new Holdings(
        number("(\\d+) +\\d+ +akka.actor.ActorCell\\s", table),
        number("Total +\\d+ +(\\d+)", table));
  }

  private static long number(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return Long.parseLong(matcher.group(1));
  }

  String log(int node) {
    try {
      return Files.readString(file("node" + node + ".log"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (watcher != null) {
      watcher.close();
    }
    nodes.values().forEach(node -> node.destroyForcibly().onExit().join());
  }
}
