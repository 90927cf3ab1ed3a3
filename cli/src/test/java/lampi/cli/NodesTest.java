package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code run --nodes}, whose nodes must end with the command. */
class NodesTest {
  private static List<ProcessHandle> nodesOf(ProcessHandle parent) {
    return parent
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("java"))
        .toList();
  }

  @Test
  void aRunThatGoesWrongOnANodeNamesThePlaceAndLeavesNoProcess() {
    List<ProcessHandle> before = nodesOf(ProcessHandle.current());
    Cli.Result result = Cli.run("run", "-e", "1 + 2 / 0", "--nodes", 1);
    assertThat(result.err()).contains(":1:", "division by zero");
    assertThat(result.status()).isEqualTo(4);
    assertThat(nodesOf(ProcessHandle.current())).isSubsetOf(before);
  }

  @Test
  void theNodesOfACommandThatIsKilledEndToo() throws IOException {
    String endless = "def Loop(n) = Loop(n + 1); begun<>. Loop(0)";
    Process command =
        Cli.child(StandingCluster.FRUGAL, "run", "--language", "pi", "-e", endless, "--nodes", 2)
            .redirectErrorStream(true)
            .start();
    List<ProcessHandle> nodes;
    try {
      assertThat(command.inputReader().readLine()).isEqualTo("begun<>");
      nodes = nodesOf(command.toHandle());
    } finally {
      command.destroyForcibly();
    }
    assertThat(nodes).hasSize(2);
    StandingCluster.await("both nodes ended", () -> nodes.stream().allMatch(NodesTest::hasEnded));
  }

  /** In a container there may be no one to reap an orphan, which Java then counts as alive. */
  private static boolean hasEnded(ProcessHandle process) {
    try {
      return !process.isAlive()
          || Files.readString(Path.of("/proc/" + process.pid() + "/stat")).contains(") Z ");
    } catch (IOException e) {
      return !process.isAlive();
    }
  }

  @Test
  void tooManyNodesAreRefusedBeforeAnyIsStarted() {
    Cli.Result result = Cli.run("run", "-e", "1", "--nodes", 1000);
    assertThat(result.err()).contains("too many for one machine");
    assertThat(result.status()).isEqualTo(2);
  }
}
