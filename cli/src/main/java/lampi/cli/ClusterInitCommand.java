package lampi.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.cluster.setup.NewCluster;
import lampi.cluster.wire.Endpoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    header = "Write a new cluster's configurations and certificates.",
    footer = {
      "  lampi cluster init ada.example.org ben.example.org cy.example.org",
      "  lampi cluster init localhost localhost -o trial"
    })
final class ClusterInitCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "HOST[:PORT]",
      description = "Each node, as the others reach it. Ports count from 25520 on each host.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the files go. Default: cluster.")
  Path folder = Path.of("cluster");

  @Option(
      names = "--keep-authority",
      description =
          "Also write the authority's key, with which `cluster issue` adds nodes and clients.")
  boolean keepsAuthority;

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) throws InterruptedException {
    // After Ctrl-C, leave time to delete the private key of the certificate authority.
    io.graceOnInterrupt(Duration.ofSeconds(5));
    Map<String, Endpoint> nodes = NewCluster.write(folder, hosts, keepsAuthority, force.wanted);
    io.out().println("Each machine needs its own three files and " + NewCluster.AUTHORITY + ".");
    TextTable table = new TextTable("ON", "FILES", "COMMAND");
    nodes.forEach((name, endpoint) -> describe(table, endpoint.host(), name, "lampi node "));
    describe(table, "a client", NewCluster.CLIENT, "lampi cluster status ");
    table.print(io.out());
    if (keepsAuthority) {
      io.out()
          .println(
              "Give "
                  + NewCluster.AUTHORITY_KEY
                  + " to no machine: whoever has it can join the cluster.");
    }
    return ExitStatus.DONE;
  }

  private void describe(TextTable table, String machine, String name, String command) {
    table.add(machine, name + ".{conf,crt,key}", command + quoted(folder.resolve(name + ".conf")));
  }

  /** Quotes a file's name for a POSIX shell, if it needs that. */
  static String quoted(Path file) {
    String text = file.toString();
    return text.matches("[\\w./][\\w./-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
