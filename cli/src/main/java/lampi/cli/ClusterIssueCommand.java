package lampi.cli;

import java.nio.file.Path;
import java.time.Duration;
import lampi.calculus.text.BadInput;
import lampi.cluster.setup.NewCluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "issue",
    header = "Write the files of one more node or client of a cluster.",
    footer = {
      "  lampi cluster issue dee.example.org",
      "  lampi cluster issue --client --name reports"
    })
final class ClusterIssueCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "HOST[:PORT]",
      description = "The new node, as the others reach it.")
  @Nullable String host;

  @Option(names = "--client", description = "Write a client's files, and not a node's.")
  boolean client;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Its name. Default: the next free one, such as node4.")
  @Nullable String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "The folder of `cluster init --keep-authority`. Default: cluster.")
  Path folder = Path.of("cluster");

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) throws InterruptedException {
    if (client == (host != null)) {
      throw new BadInput("lampi cluster issue: give either a node's host or --client");
    }
    // After Ctrl-C, leave time to delete the copy of the authority's key.
    io.graceOnInterrupt(Duration.ofSeconds(5));
    String issued = NewCluster.issue(folder, host, name, force.wanted);
    io.out()
        .println(
            "Its machine needs "
                + issued
                + ".{conf,crt,key} and "
                + NewCluster.AUTHORITY
                + ". Then:");
    String file = ClusterInitCommand.quoted(folder.resolve(issued + ".conf"));
    io.out().println((client ? "lampi cluster status " : "lampi node ") + file);
    return ExitStatus.DONE;
  }
}
