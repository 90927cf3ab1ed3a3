package lampi.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lampi.runtime.cluster.client.Client;
import lampi.runtime.cluster.wire.Endpoint;
import lampi.runtime.cluster.wire.Packet.Member;
import lampi.runtime.cluster.wire.Packet.Report;
import lampi.runtime.cluster.wire.Packet.State;
import lampi.runtime.cluster.wire.Packet.Usage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "status",
    header = "Show a cluster's members, with their runs and load.",
    footer = "  lampi cluster status cluster/client.conf")
final class ClusterStatusCommand extends Subcommand {
  @Mixin ClusterFileOption cluster = new ClusterFileOption();

  @Override
  Status run(Invocation io) {
    Table table =
        new Table(
            "NODE", "ADDRESS", "STATE", "SEES", "RUNS", "CHANNELS", "STEPS/S", "CORES", "HEAP/MiB");
    try (Client client = cluster.connect(io)) {
      for (Map.Entry<Endpoint, Optional<Report>> node : client.reports().entrySet()) {
        node.getValue()
            .ifPresentOrElse(
                report -> describe(table, report), () -> table.add("-", node.getKey(), "silent"));
      }
    }
    table.print(io.out());
    return Status.DONE;
  }

  private static void describe(Table table, Report report) {
    Usage usage = report.usage();
    table.add(
        report.name(),
        report.from(),
        state(report),
        report.members().stream().filter(Member::reachable).count(),
        usage.runs(),
        usage.channels(),
        usage.rate(),
        usage.cores(),
        (usage.heap() >> 20) + "/" + (usage.heapLimit() >> 20));
  }

  private static String state(Report report) {
    if (report.state() != State.SERVING) {
      return report.state().name().toLowerCase(Locale.ROOT);
    }
    return report.members().stream()
        .filter(member -> member.endpoint().equals(report.from()))
        .map(Member::status)
        .findFirst()
        .orElse("joining");
  }
}
