package lampi.play;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.Replay;
import lampi.calculus.lts.Traces;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.Lts;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import lampi.run.Runners;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The context meets names inside structures, as the transition systems say that it does. */
class NamesInDataTest {
  private static final int STEPS = 1_000;
  private static Runner runner;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    runner = Runners.open(SettingsReader.defaults());
  }

  @AfterAll
  static void stop() {
    runner.close();
  }

  private static TracedProcess subject(String file, String text, EncodingKind encoding, Lts lts) {
    LoadedProgram program = new ProgramLoader(null, LambdaScope.EMPTY).parse(Source.of(file, text));
    return TracedProcess.of(program, encoding, EvaluationOrder.LEFT, lts);
  }

  private static TracedProcess process(String text, Lts lts) {
    return subject("test.pi", text, EncodingKind.MILNER, lts);
  }

  private static List<Action> script(String text) {
    return ActionScript.parse(Source.of("script", text)).actions();
  }

  /** Both engines perform the trace, and each step of their dumps is legal. */
  private void assertPlays(TracedProcess subject, List<Action> trace) {
    Path dump = folder.resolve("play.jsonl");
    for (Engine engine : Engine.values()) {
      PlaySettings settings = new PlaySettings(runner, engine, 1, STEPS);
      try (Recording recording = new Recording(settings, subject, dump, null, false)) {
        Replay replay = PlayStrategies.along(trace, recording::start);
        assertThat(replay).as("%s does %s", engine, trace).isEqualTo(new Replay.Accepted());
        recording.end(replay);
      }
      assertThat(DumpCheck.of(dump, subject.system(), true).reasons())
          .as("%s does %s", engine, trace)
          .singleElement()
          .asString()
          .endsWith("each a legal transition");
    }
  }

  @Test
  void newNamesCountFromLeftToRightAndKeepTheirNumbers() {
    assertPlays(
        process("new a, b. out<(b, [a, out]), {1 = b}>. a(x). b<(x, a)>", Lts.PI),
        script("out<(@1, [@2, out]), {1 = @1}>; @2([@3, @1, @3]); @1<([@3, @1, @3], @2)>"));
  }

  @Test
  void inTheLocalSystemEachOccurrenceGetsALink() {
    assertPlays(
        process("new a. (out<(a, [a]), a> | !a(x). back<x>)", Lts.LOCAL),
        script("out<(@1, [@2]), @3>; @2((7, @4)); back<(7, @5)>; @3(8); back<8>"));
  }

  @Test
  void aLinkCarriesAStructureBackToTheContext() {
    assertPlays(
        process("get(c). (out<[c]> | c<0>)", Lts.LOCAL),
        script("get(@1); out<[@2]>; @2((1, @3)); @1<(1, @4)>"));
  }

  @Test
  void aNewNameInsideAStructureMustBeTheNextOne() {
    PlaySettings settings = new PlaySettings(runner, Engine.FUSED, 1, STEPS);
    try (ContextPlayer player = ContextPlayer.start(settings, process("a(x). 0", Lts.PI), null)) {
      assertThat(player.perform(script("a((@2, @1))").get(0))).isFalse();
      assertThat(player.perform(script("a((@1, @2))").get(0))).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(EncodingKind.class)
  void everyShortTraceOfATermWithFunctionsInsideIsPlayed(EncodingKind encoding) {
    String term = "(\\x. [x], \"a\", {1 = \\y. y})";
    TracedProcess subject = subject("test.lam", term, encoding, encoding.lts());
    int longest = 0;
    for (List<Action> trace : new Traces(subject.system().withSteps(STEPS), 3)) {
      assertPlays(subject, trace);
      longest = Math.max(longest, trace.size());
    }
    assertThat(longest).isEqualTo(3);
  }
}
