package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run --trace} and {@code trace record}, each held against {@code trace check}. */
class TraceRecordTest {
  private static final String FIB = "f n = if n < 2 then n else f (n - 1) + f (n - 2); f 8";

  @TempDir Path folder;

  private Path dump() {
    return folder.resolve("run.jsonl");
  }

  private Result record(String script, Object... arguments) {
    return Cli.withInput(
        script, "trace", "record", "--script", "-", "-o", dump(), List.of(arguments));
  }

  private Result check(Object... arguments) {
    return Cli.run("trace", "check", dump(), List.of(arguments));
  }

  private String footer() throws IOException {
    List<String> lines = Files.readAllLines(dump());
    return lines.get(lines.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "fused, milner, left",
    "fused, buffered, parallel",
    "fused, internal, right",
    "fused, need, left",
    "actors, milner, parallel",
    "actors, optimised, left",
    "actors, name, left"
  })
  void everyStepOfARunIsALegalTransition(String engine, String encoding, String order) {
    var options = List.of("--engine", engine, "--encoding", encoding, "--order", order);
    Result run = Cli.run("run", "-e", FIB, options, "--trace", dump(), "--stats");
    assertThat(run.out()).isEqualTo("21\n");
    String steps = run.err().lines().findFirst().orElseThrow().replace("communications: ", "");
    assertThat(check("-e", FIB).out())
        .isEqualTo(
            "yes\n1 visible action and " + steps + " internal steps, each a legal transition\n");
  }

  @ParameterizedTest
  @CsvSource({"fused, cell", "actors, cell", "fused, philosophers", "actors, pipeline"})
  void soIsEveryStepOfAHandWrittenProcess(String engine, String example) {
    Path source = Cli.ROOT.resolve("examples/" + example + ".pi");
    assertThat(Cli.run("run", source, "--engine", engine, "--trace", dump()).status()).isZero();
    assertThat(check(source).out()).startsWith("yes").contains("each a legal transition");
  }

  @ParameterizedTest
  @CsvSource({
    "(\\a. a) (\\f x. x), --as=nat",
    "(\\a. a) (\\f x. x), --as=bool",
    "(\\a. a) (\\f x. x), --as=term",
    "x y, --open",
    "\\input. input, --io=bytes"
  })
  void soIsEveryStepOfARunThatTalksToItsContext(String term, String option) {
    for (String encoding : List.of("milner", "internal", "need")) {
      Cli.withInput("a", "run", "-e", term, option, "--encoding", encoding, "--trace", dump());
      assertThat(check("-e", term).out()).as(encoding).startsWith("yes").contains("each a legal");
    }
  }

  @Test
  void theStreamsOfOneProgramAreHeldAgainstAnother() {
    Cli.withInput("a", "run", "-e", "\\input. input", "--io=bytes", "--trace", dump());
    assertThat(check("-e", "\\input. (\\a. a) input").out()).startsWith("yes");
    assertThat(check("-e", "\\input x y. y").out()).startsWith("no");
  }

  @ParameterizedTest
  @ValueSource(strings = {"internal", "optimised"})
  void dataCrossTheLinksOfAPureTerm(String encoding) {
    assertThat(record("p<@1>; @1(7, @2); @2<7>", "-e", "\\x. x", "--encoding", encoding).status())
        .isZero();
    assertThat(check("-e", "\\x. x").out()).contains("each a legal transition");
  }

  @Test
  void aSettingKeepsOnlyTheVisibleActions() {
    Cli.run("run", "-e", FIB, "--trace", dump(), "--set", "lampi.trace.visible-only=true");
    assertThat(Cli.run("trace", "show", dump()).out()).contains("p<21>", "-- 1 event; done");
    assertThat(check("-e", "20 + 1").out()).startsWith("yes");
    assertThat(check("-e", "22"))
        .isEqualTo(
            new Result(
                1, "no\naction 1 (event 1), p<21>, is refused\npossible instead: p<22>\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "lambda; (\\x. 1 / x) 0; wrong",
        "lambda; (\\w. w w) (\\w. w w); limit",
        "pi; new a. a(x). out<x>; stuck"
      })
  void theFooterSaysHowARunEnded(String language, String text, String end) throws IOException {
    Cli.run("run", "--language", language, "-e", text, "--max-steps", 500, "--trace", dump());
    assertThat(footer()).startsWith("{\"end\":\"" + end + "\"");
    assertThat(check("--language", language, "-e", text).out()).startsWith("yes");
  }

  @Test
  void aSeedGivesTheSameActionsOnBothEngines() {
    var play = List.of("trace", "record", "-e", "\\f x. f (f x)", "--length", 30, "--seed");
    String fused = Cli.run(play, 7).out();
    assertThat(fused.lines()).hasSize(30);
    assertThat(Cli.run(play, 7, "--engine", "actors", "-o", dump()).out()).isEqualTo(fused);
    assertThat(Cli.run("trace", "show", "--actions", dump()).out()).isEqualTo(fused);
    assertThat(Cli.run(play, 8).out()).isNotEqualTo(fused);
  }

  @Test
  void twoDumpsOfOneSeedHaveTheSameLines() throws IOException {
    Path other = folder.resolve("again.jsonl");
    for (Path file : List.of(dump(), other)) {
      Cli.run("trace", "record", "-e", "x (\\u. u) y", "--workers", 1, "-o", file);
    }
    assertThat(Files.readAllLines(dump()))
        .hasSizeGreaterThan(20)
        .isEqualTo(Files.readAllLines(other));
  }

  @Test
  void aScriptMaySendData() {
    assertThat(record("p<@1>; @1(41, @2); @2<42>", "-e", "\\n. n + 1").status()).isZero();
    assertThat(check("-e", "\\n. n + 1").out()).contains("each a legal transition");
    assertThat(check("-e", "\\n. 1 + n").out()).startsWith("yes").contains("were not checked");
    assertThat(check("-e", "\\n. n + 2").out()).startsWith("no").contains("@2<43>");
  }

  @Test
  void aRefusedActionIsPointedAt() throws IOException {
    Result result = record("p<@1>\n@1(41, @2)\n@2<41>", "-e", "\\n. n + 1");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("<script>:3:1: the process refuses", "instead: @2<42>");
    assertThat(footer()).contains("action 3 was refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aCallThatDivergesHidesNoLaterCall(String engine) {
    String term = "\\b. if b then (\\w. w w) (\\w. w w) else 1";
    String script = "p<@1>; @1(true, @2); @1(false, @3); @3<1>";
    Result result = record(script, "-e", term, "--engine", engine, "--max-steps", 300);
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("the step limit cut a thread");
    assertThat(check("-e", term).out()).contains("each a legal transition");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void norDoesOneThatGoesWrong(String engine) {
    Result result =
        record("p<@1>; @1(0, @2); @1(3, @3); @3<2>", "-e", "\\n. 6 / n", "--engine", engine);
    assertThat(result.out()).endsWith("@3<2>\n");
    assertThat(result.err()).contains("division by zero");
    assertThat(result.status()).isEqualTo(4);
    assertThat(check("-e", "\\n. 6 / n").out()).contains("each a legal transition");
  }

  @Test
  void thePlainSystemSeesAnIdentityAroundACall() {
    assertThat(record("x<y, p>", "-e", "x y", "--lts", "pi").status()).isZero();
    assertThat(check("-e", "(\\z. z) (x y)").out()).startsWith("no");
  }

  @Test
  void aDashIsNoNameForADump() {
    assertThat(Cli.run("run", "-e", "1", "--trace", "-").err()).startsWith("a dump goes to a file");
  }

  @Test
  void noDumpOverwritesItsSource() throws IOException {
    Path source = Files.writeString(folder.resolve("program"), "1 + 1");
    Path alias = Files.createSymbolicLink(folder.resolve("alias.jsonl"), source);
    assertThat(Cli.run("run", source, "--trace", alias).status()).isEqualTo(2);
    assertThat(Cli.run("trace", "record", source, "-o", alias).status()).isEqualTo(2);
    assertThat(source).hasContent("1 + 1");
  }

  @Test
  void anEmptyScriptIsAcceptedWithANote() {
    assertThat(Cli.run("trace", "record", "-e", "1", "--script", "-"))
        .isEqualTo(new Result(0, "", "<script>: is empty, so no action is played\n"));
  }
}
