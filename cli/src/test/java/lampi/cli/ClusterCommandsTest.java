package lampi.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.Usage;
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
  void theUnitDoesNotRestartANodeWithABadConfiguration(@TempDir Path folder) throws IOException {
    Path bad =
        Files.writeString(folder.resolve("bad.conf"), "lampi.cluster { version = 1, x = 1 }");
    for (Path file : List.of(bad, folder.resolve("absent.conf"))) {
      assertThat(Files.readAllLines(CONF.resolve("lampi@.service")))
          .contains("RestartPreventExitStatus=" + Cli.run("node", file).status());
    }
  }

  @Test
  void checkFindsAMemberThatIsGoneAndAClusterThatIsSplit() {
    assertThat(faults(report(1, up(1), up(2)), report(2, up(1), up(2)))).isEmpty();
    assertThat(faults(report(1, up(1), new Member(address(2), "up", false))))
        .containsExactly("127.0.0.1:2 is silent");
    assertThat(faults(report(1, up(1)), report(2)))
        .containsExactlyInAnyOrder("n1 does not see n2", "n2 is joining");
  }

  private static List<String> faults(Report... reports) {
    return ClusterStatusCommand.faults(
        Stream.of(reports).collect(toMap(Report::from, Optional::of)));
  }

  private static Report report(int node, Member... members) {
    Usage idle = new Usage(0, 0, 0, 1, 0, 0);
    return new Report(
        address(node), "n" + node, State.SERVING, List.of(members), idle, Optional.empty());
  }

  private static Member up(int node) {
    return new Member(address(node), "up", true);
  }

  private static Endpoint address(int node) {
    return new Endpoint(Endpoint.LOOPBACK, node);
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
