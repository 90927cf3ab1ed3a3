package lampi.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.Consumer;
import lampi.cluster.launch.NodeRuntime;
import lampi.cluster.node.ClusterNode;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Endpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "node",
    header = "Run a node of a standing cluster, until it is stopped.",
    footer = "  lampi node cluster/node1.conf")
final class NodeCommand extends Subcommand {
  /** The time allowed for leaving the cluster, after the node has handed back its work. */
  private static final Duration FAREWELL = Duration.ofSeconds(10);

  /** The format of times, which is the same as in conf/logback.xml. */
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss.SSS");

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The node's configuration. Default: a lone node on 127.0.0.1:25520.")
  @Nullable Path file;

  @Override
  ExitStatus run(Invocation io) {
    ClusterSettings settings =
        file == null
            ? ClusterSettings.of(io.settings())
            : ClusterSettings.read(file, io.settings());
    Optional<Endpoint> monitor = settings.monitor();
    io.graceOnInterrupt(settings.timing().leaveTimeout().plus(FAREWELL));
    String name = settings.nodeName().isEmpty() ? "the node" : settings.nodeName();
    Consumer<String> journal =
        news ->
            io.err()
                .println(
                    CLOCK.format(LocalTime.now(ZoneId.systemDefault())) + " " + name + ": " + news);
    try (NodeRuntime workshop = new NodeRuntime(settings.all());
        ClusterNode node = ClusterNode.start(settings, workshop, journal)) {
      String security = settings.tls().isPresent() ? " with mutual TLS" : "";
      String local = node.binding().local();
      String bound = local.equals(node.endpoint().toString()) ? "" : ", bound to " + local;
      io.err().println(name + " is listening on " + node.endpoint() + security + bound);
      if (monitor.isPresent()) {
        node.serveMonitor(monitor.get());
        io.err().println(name + " serves /metrics, /live and /ready on http://" + monitor.get());
      }
      node.join(settings.nodes());
      node.awaitStop();
      io.err().println(name + " is leaving");
      node.leave();
    }
    return ExitStatus.DONE;
  }
}
