package lampi.cli;

import java.util.Optional;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "stop",
    header = "Stop every node of a cluster, and its runs with it.",
    footer = "  lampi cluster stop cluster/client.conf")
final class ClusterStopCommand extends Subcommand {
  @Mixin ClusterFileOption cluster = new ClusterFileOption();

  @Override
  ExitStatus run(Invocation io) {
    try (ClusterClient client = cluster.connect(io)) {
      client.stopNodes().forEach((node, report) -> io.out().println(describe(node, report)));
    }
    return ExitStatus.DONE;
  }

  private static String describe(Endpoint node, Optional<Report> last) {
    return last.map(report -> "stopped " + report.name()).orElse("no answer from " + node);
  }
}
