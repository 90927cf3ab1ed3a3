package lampi.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.Usage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    header = "Show a cluster's members, with their runs and load.",
    footer = "  lampi cluster status cluster/client.conf")
final class ClusterStatusCommand extends Subcommand {
  @Mixin ClusterFileOption cluster = new ClusterFileOption();

  @Option(
      names = "--check",
      description = "End with status 5 unless every node is up and sees all the others.")
  boolean check;

  @Override
  ExitStatus run(Invocation io) {
    TextTable table =
        new TextTable(
            "NODE", "ADDRESS", "STATE", "SEES", "RUNS", "CHANNELS", "STEPS/S", "CORES", "HEAP/MiB");
    Map<Endpoint, Optional<Report>> reports;
    try (ClusterClient client = cluster.connect(io)) {
      reports = client.reports();
    }
    reports.forEach(
        (node, last) ->
            last.ifPresentOrElse(
                report -> describe(table, report), () -> table.add("-", node, "silent")));
    table.print(io.out());
    List<String> faults = check ? faults(reports) : List.of();
    if (!faults.isEmpty()) {
      io.out().flush();
      io.err().println("the cluster is not whole: " + String.join("; ", faults));
      return ExitStatus.CLUSTER_FAILED;
    }
    return ExitStatus.DONE;
  }

  /** What keeps the nodes from being one cluster, in which each is up and reaches the others. */
  static List<String> faults(Map<Endpoint, Optional<Report>> reports) {
    List<Report> answers = reports.values().stream().flatMap(Optional::stream).toList();
    Set<Endpoint> known = new LinkedHashSet<>(reports.keySet());
    answers.forEach(report -> report.members().forEach(member -> known.add(member.endpoint())));
    answers.forEach(report -> known.remove(report.from()));
    List<String> faults = new ArrayList<>();
    known.forEach(node -> faults.add(node + " is silent"));
    for (Report report : answers) {
      if (!state(report).equals("up")) {
        faults.add(report.name() + " is " + state(report));
      } else {
        answers.stream()
            .filter(other -> !sees(report, other.from()))
            .forEach(other -> faults.add(report.name() + " does not see " + other.name()));
      }
    }
    return faults;
  }

  private static boolean sees(Report report, Endpoint node) {
    return report.members().stream()
        .anyMatch(member -> member.reachable() && member.endpoint().equals(node));
  }

  private static void describe(TextTable table, Report report) {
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
