package lampi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LampiTest {
  private static final Lampi LAMPI = Lampi.create();
  private static final Program ENDLESS = Program.parse("(\\x. x x) (\\x. x x)");

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  @Test
  void runsGoOnSideBySideEachWithItsOwnNames() {
    Run endless = LAMPI.run(ENDLESS);
    List<Run> runs =
        IntStream.range(0, 20)
            .mapToObj(n -> LAMPI.run(Program.parse("(\\x. x * x) " + n)))
            .toList();
    for (int n = 0; n < runs.size(); n++) {
      assertThat(runs.get(n).join().output()).isEqualTo(n * n + "\n");
    }
    endless.stop();
    assertThat(endless.join().ending()).isEqualTo(Ending.STOPPED);
  }

  @ParameterizedTest
  @EnumSource
  void aCancelledRunStopsMoving(Engine engine) {
    Run run;
    try (Lampi lampi = Lampi.create()) {
      run = lampi.run(ENDLESS, RunOptions.create().engine(engine));
      while (run.communications() == 0) {
        Thread.onSpinWait();
      }
      assertThat(run.cancel(true)).isTrue();
      for (long steps = -1; steps != run.communications(); ) {
        steps = run.communications();
        lampi.run(Program.parse("1")).join();
      }
    }
    assertThatThrownBy(run::join).isInstanceOf(CancellationException.class);
  }

  @Test
  void closingStopsWhatRunsAndRefusesMore() {
    Lampi lampi = Lampi.create();
    Run run = lampi.run(ENDLESS);
    lampi.close();
    assertThat(run.join().ending()).isEqualTo(Ending.STOPPED);
    assertThatThrownBy(() -> lampi.run(ENDLESS)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aTimeoutIsALimitAndNoException() {
    Result result = LAMPI.run(ENDLESS, RunOptions.create().timeout(Duration.ofMillis(50))).join();
    assertThat(result.ending()).isEqualTo(Ending.LIMIT);
    assertThat(result.message()).startsWith("stopped after 50ms");
  }

  @Test
  void theCallersActorSystemGivesTheSettingsAndOutlivesUs() {
    ActorSystem<Void> system =
        ActorSystem.create(
            Behaviors.empty(), "caller", ConfigFactory.parseString("lampi.encoding = need"));
    try {
      for (int use = 0; use < 2; use++) {
        try (Lampi lampi = Lampi.on(system)) {
          assertThat(lampi.run(Program.parse("(\\x. 7) (1 / 0)")).join()).hasToString("7");
        }
      }
      assertThat(system.getWhenTerminated().toCompletableFuture()).isNotDone();
    } finally {
      system.terminate();
    }
  }

  @Test
  void anEncodedProgramPrintsAsTextThatRuns() {
    String text = Program.parse("6 * 7").encode(Encoding.INTERNAL, Order.RIGHT).toString();
    Program process = ProgramReader.create().language(Language.PI).parse(text);
    assertThat(process.freeNames()).containsExactly("p");
    assertThat(LAMPI.run(process).join().output()).isEqualTo("p<42>\n");
  }

  @Test
  void badTextAndBadOptionsAreInputExceptions() {
    assertThatThrownBy(() -> Program.parse("\\x. y"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:1:5: `y` is not defined");
    RunOptions options = RunOptions.create().encoding(Encoding.NEED).order(Order.RIGHT);
    assertThatThrownBy(LAMPI.run(ENDLESS, options)::join).hasCauseInstanceOf(InputException.class);
  }

  @Test
  void aStreamProgramReadsTheGivenInput() {
    var input = new ByteArrayInputStream("λ".getBytes(UTF_8));
    RunOptions options = RunOptions.create().encoding(Encoding.NEED).io(Io.BYTES, input);
    assertThat(LAMPI.run(Program.parse("\\x. x"), options).join().output()).isEqualTo("λ");
  }

  @Test
  void aSeedGivesOneTraceOnBothEngines(@TempDir Path folder) throws IOException {
    Program program = ProgramReader.create().open().parse("\\y. x (y y)");
    Path dump = folder.resolve("trace.jsonl");
    List<String> trace = LAMPI.trace(program, 7, 6, RunOptions.create().trace(dump)).join();
    assertThat(trace).hasSize(6).startsWith("p<@1>");
    assertThat(LAMPI.trace(program, 7, 6, RunOptions.create().engine(Engine.ACTORS)).join())
        .isEqualTo(trace);
    assertThat(Files.readAllLines(dump).get(0)).contains("\"seed\":7");
  }

  @Test
  void aFileIsReadInTheLanguageOfItsExtensionWithItsImports(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("six.lam"), "six = 6;");
    Program term =
        Program.read(Files.writeString(folder.resolve("a.lam"), "import \"six\"; six * 7"));
    Program process = Program.read(Files.writeString(folder.resolve("a.pi"), "out<1>"));
    assertThat(term.isProcess()).isFalse();
    assertThat(process.isProcess()).isTrue();
    assertThat(LAMPI.run(term).join()).hasToString("42");
    assertThatThrownBy(() -> Program.read(folder.resolve("b.lam")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.lam: no such file");
  }

  @Test
  void aReaderBringsAModuleIntoScope() {
    Program program = ProgramReader.create().importing("church").parse("mul two three");
    assertThat(LAMPI.run(program, RunOptions.create().as(Form.NAT)).join()).hasToString("6");
    assertThatThrownBy(() -> ProgramReader.create().importing("chruch"))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("did you mean `church`?");
  }

  @Test
  void aStepLimitEndsARunAfterSoManySteps() {
    Result result = LAMPI.run(ENDLESS, RunOptions.create().maxSteps(500)).join();
    assertThat(result.ending()).isEqualTo(Ending.LIMIT);
    assertThat(result.communications()).isEqualTo(500);
  }

  @Test
  void aBadSettingIsAnInputException() {
    assertThatThrownBy(() -> Lampi.create(ConfigFactory.parseString("lampi.order = ${nowhere}")))
        .isInstanceOf(InputException.class);
    for (String setting : List.of("workers = [2]", "workers = 40000", "engine = fast")) {
      try (Lampi lampi = Lampi.create(ConfigFactory.parseString("lampi." + setting))) {
        assertThatThrownBy(lampi.run(ENDLESS)::join)
            .as(setting)
            .hasCauseInstanceOf(InputException.class);
      }
    }
  }
}
