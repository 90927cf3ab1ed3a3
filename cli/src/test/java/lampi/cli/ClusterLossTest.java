package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.Ending;
import lampi.Lampi;
import lampi.Language;
import lampi.Program;
import lampi.ProgramReader;
import lampi.Result;
import lampi.RunOptions;
import lampi.cluster.ClusterFailure;
import lampi.run.Runners;
import lampi.run.SharedRunner;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster that answered once, as under a REPL, may be gone when a run is to begin. */
class ClusterLossTest {
  /** Sets up so many sessions, each lost before its first step, and then cannot be reached. */
  private static final class Vanishing implements Runner {
    private final Runner real = Runners.open(SettingsReader.defaults());
    private int sessions;

    Vanishing(int sessions) {
      this.sessions = sessions;
    }

    @Override
    public Session start(
        lampi.calculus.syntax.PiProgram program, SessionOptions options, Observer observer) {
      if (sessions-- == 0) {
        throw new ClusterFailure("cannot reach the cluster");
      }
      Session session = real.start(program, options, observer);
      return (Session)
          Proxy.newProxyInstance(
              Session.class.getClassLoader(),
              new Class<?>[] {Session.class},
              (proxy, method, arguments) ->
                  method.getName().equals("settle")
                      ? new Outcome.Lost("node1", "it is unreachable")
                      : method.invoke(session, arguments));
    }

    @Override
    public void close() {
      real.close();
    }
  }

  private static Result run(int sessions, Program program, RunOptions options) {
    try (Lampi lampi =
        Lampi.internal(
            SettingsReader.defaults(), new SharedRunner(() -> new Vanishing(sessions)))) {
      Result result = lampi.run(program, options).join();
      assertThat(result.ending()).isEqualTo(Ending.CLUSTER_FAILED);
      return result;
    }
  }

  @Test
  void aRunThatCannotStartHasNoStatisticsAndNoDump(@TempDir Path folder) throws Exception {
    Path dump = Files.writeString(folder.resolve("d"), "old");
    Result result = run(0, Program.parse("1"), RunOptions.create().trace(dump).force(true));
    assertThat(RunCommand.statistics(result)).isEmpty();
    assertThat(dump).hasContent("old");
  }

  @Test
  void aTermThatIsLostBeforeItsFirstStepHasNoStatisticsAndItsDumpSaysWhy(@TempDir Path folder) {
    Path dump = folder.resolve("d");
    Result result = run(1, Program.parse("1"), RunOptions.create().trace(dump));
    assertThat(result.message()).startsWith("node1 was lost (it is unreachable)");
    assertThat(RunCommand.statistics(result)).isEmpty();
    assertThat(dump).content().contains("\"end\":\"failed\"", "node1 was lost");
  }

  @Test
  void aProcessThatIsLostBeforeItsFirstStepHasNoStatistics() {
    Program process = ProgramReader.create().language(Language.PI).parse("out<1>");
    assertThat(RunCommand.statistics(run(1, process, RunOptions.create()))).isEmpty();
  }
}
