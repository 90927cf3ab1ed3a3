package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for a cluster, with no nodes or with the configuration in {@code conf/}. */
class ClusterCommandsTest {
  private static final Path CONF = Cli.ROOT.resolve("conf/cluster");

  @Test
  void anUnreachableClusterIsStatusFiveAndSaysWhatIsAtEachAddress() throws IOException {
    String address = StandingCluster.freeAddresses(1).get(0);
    Cli.Result result =
        Cli.run(
            List.of("run", "-e", "1", "--stats", "--cluster", CONF.resolve("client.conf")),
            List.of("--set", "lampi.cluster.nodes=\"" + address + "\""),
            List.of("--set", "lampi.cluster.connect-timeout=500ms"));
    assertThat(result.err())
        .contains("cannot reach the cluster", address + ": nothing listens")
        .doesNotContain("communications");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  void variablesOverrideTheShippedConfiguration(@TempDir Path folder) throws Exception {
    String address = StandingCluster.freeAddresses(1).get(0);
    ProcessBuilder builder = Cli.child(List.of(), "node", CONF.resolve("node2.conf"));
    builder.environment().put("LAMPI_NODES", address);
    builder.environment().put("LAMPI_PORT", address.split(":", 2)[1]);
    Process node = builder.directory(folder.toFile()).start();
    try {
      assertThat(node.errorReader().readLine()).isEqualTo("node2 is listening on " + address);
    } finally {
      node.destroyForcibly().waitFor();
    }
  }

  @Test
  void aCommandWithNoClusterAsksForOne() {
    Cli.Result result = Cli.run("cluster", "status");
    assertThat(result.err()).startsWith("which cluster?");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void nodesAndClusterExcludeEachOther() {
    Cli.Result result =
        Cli.run("run", "-e", "1", "--nodes", 2, "--cluster", CONF.resolve("client.conf"));
    assertThat(result.err()).contains("give only one of them");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void initPrintsCommandsThatAShellReadsBack(@TempDir Path folder) {
    Cli.Result result = Cli.run("cluster", "init", "localhost", "-o", folder.resolve("it's $HOME"));
    assertThat(result.out()).contains("lampi node '" + folder + "/it'\\''s $HOME/node1.conf'");
  }
}
