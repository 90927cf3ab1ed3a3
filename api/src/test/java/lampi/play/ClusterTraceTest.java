package lampi.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.Lampi;
import lampi.Program;
import lampi.RunOptions;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.Replay;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import lampi.run.Runners;
import lampi.run.SharedRunner;
import lampi.runtime.session.Runner;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces of runs on two node JVMs. */
class ClusterTraceTest {
  private static final SharedRunner NODES =
      new SharedRunner(
          () -> Runners.open(SettingsReader.with(SettingsReader.defaults(), "lampi.nodes", "2")));

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    NODES.close();
  }

  private static LoadedProgram term(String text) {
    return new ProgramLoader(null, LambdaScope.EMPTY).parse(Source.of("t.lam", text));
  }

  private static Config on(String engine) {
    return SettingsReader.with(SettingsReader.defaults(), "lampi.engine", engine);
  }

  private static void assertLegalAndOnBothNodes(Path dump, TracedProcess subject)
      throws IOException {
    assertThat(DumpCheck.of(dump, subject.system(), true).reasons().get(0))
        .endsWith("each a legal transition");
    assertThat(Files.readString(dump)).contains("\"node\":\"node1\"", "\"node\":\"node2\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aRunLeavesOneDumpInCausalOrder(String engine) throws IOException {
    LoadedProgram fib = term("f n = if n < 2 then n else f (n - 1) + f (n - 2); f 6");
    Path dump = folder.resolve("run.jsonl");
    RunOptions options = RunOptions.create().order(lampi.Order.PARALLEL).trace(dump);
    assertThat(
            Lampi.internal(on(engine), NODES).run(Program.internal(fib), options).join().output())
        .isEqualTo("8\n");
    assertLegalAndOnBothNodes(
        dump, TracedProcess.of(fib, EncodingKind.MILNER, EvaluationOrder.PARALLEL, Lts.PI));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aSeedGivesTheTraceThatItGivesOnOneMachine(String engine) throws Exception {
    TracedProcess twice =
        TracedProcess.of(term("\\f x. f (f x)"), EncodingKind.MILNER, EvaluationOrder.LEFT, null);
    Path dump = folder.resolve("play.jsonl");
    try (Runner local = Runners.open(SettingsReader.defaults())) {
      List<Action> expected = play(PlaySettings.of(local, on(engine)), twice, dump);
      assertThat(play(PlaySettings.of(NODES.await(), on(engine)), twice, dump)).isEqualTo(expected);
    }
    assertLegalAndOnBothNodes(dump, twice);
  }

  @Test
  void aScheduleIsRefusedAndLeavesNoDump() throws Exception {
    TracedProcess one =
        TracedProcess.of(term("1"), EncodingKind.MILNER, EvaluationOrder.LEFT, Lts.PI);
    PlaySettings settings = PlaySettings.of(NODES.await(), on("fused"));
    Path dump = folder.resolve("schedule.jsonl");
    assertThatThrownBy(() -> SchedulePlayer.play(settings, one, List.of(), dump))
        .isInstanceOf(BadInput.class)
        .hasMessage("a schedule is replayed on one machine: leave out --nodes");
    assertThat(dump).doesNotExist();
  }

  private static List<Action> play(PlaySettings playSettings, TracedProcess subject, Path dump) {
    try (Recording recording =
        new Recording(
            playSettings, subject, OutputFile.named(dump, FileKind.DUMP, false), 3L, false)) {
      PlayStrategies.atRandom(recording.start(), 3, 20);
      recording.end(new Replay.Accepted());
      return recording.player().trace();
    }
  }
}
