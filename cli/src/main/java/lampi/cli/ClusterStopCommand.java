package lampi.cli;

import lampi.runtime.cluster.client.Client;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lampi cluster stop} */
@Command(
    name = "stop",
    header = "Stop every node of a cluster. Runs under way end with status 5.",
    footer = "  lampi cluster stop cluster/client.conf")
final class ClusterStopCommand extends Subcommand {
  @Mixin ClusterFileOption cluster = new ClusterFileOption();

  @Override
  Status run(Invocation io) {
    try (Client client = cluster.connect(io)) {
      client
          .stopNodes()
          .forEach(
              (node, report) ->
                  io.out()
                      .println(
                          report
                              .map(last -> "stopped " + last.name() + " at " + node)
                              .orElse("no answer from " + node)));
    }
    return Status.DONE;
  }
}
