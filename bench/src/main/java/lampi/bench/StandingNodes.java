package lampi.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import lampi.Lampi;

/** A cluster of {@code lampi node} commands on free loopback ports, which serves many runs. */
final class StandingNodes implements AutoCloseable {
  private static final double START_SECONDS = 90;

  private final List<Process> nodes = new CopyOnWriteArrayList<>();
  private final Path clientFile;

  /** Returns once every node is up and sees all the others. */
  StandingNodes(int count) {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    List<Integer> ports = freePorts(count);
    String common =
        "lampi.cluster { version = 1, nodes = %s }\n"
            .formatted(ports.stream().map(port -> "\"127.0.0.1:" + port + "\"").toList());
    clientFile = Measure.write("client-of-" + count + ".conf", common);
    for (int i = 1; i <= count; i++) {
      String own = "lampi.cluster.node { name = node%d, port = %d }".formatted(i, ports.get(i - 1));
      String name = "node" + i + "-of-" + count;
      nodes.add(lampi(name, "node", Measure.write(name + ".conf", common + own).toString()));
    }
    long start = System.nanoTime();
    while (!isWhole()) {
      if (!nodes.stream().allMatch(Process::isAlive)
          || Measurement.secondsSince(start) > START_SECONDS) {
        throw new IllegalStateException("the nodes did not start; see " + Measure.SCRATCH);
      }
    }
  }

  /** A new client, with these settings in place of the defaults. */
  Lampi client(String settings) {
    Config file = ConfigFactory.parseMap(Map.of("lampi.cluster-file", clientFile.toString()));
    return Lampi.create(ConfigFactory.parseString(settings).withFallback(file));
  }

  /** Sends SIGKILL to the first node. */
  void killFirst() {
    nodes.get(0).destroyForcibly();
  }

  @Override
  public void close() {
    nodes.forEach(node -> node.destroyForcibly().onExit().join());
  }

  static List<Integer> freePorts(int count) {
    List<Integer> ports = new ArrayList<>();
    while (ports.size() < count) {
      try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        if (!ports.contains(socket.getLocalPort())) {
          ports.add(socket.getLocalPort());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return ports;
  }

  private boolean isWhole() {
    Process status = lampi("status", "cluster", "status", clientFile.toString(), "--check");
    return status.onExit().join().exitValue() == 0;
  }

  /** The launcher replaces itself with the JVM, so a signal to this process reaches that. */
  private static Process lampi(String log, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Measure.LAMPI));
    command.addAll(List.of(arguments));
    try {
      return new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(Measure.SCRATCH.resolve(log + ".log").toFile())
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
