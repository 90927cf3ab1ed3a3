package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A check ends within its limits, and one that is no yes never has status 0. */
class CheckLimitsTest {
  /** Squares 3 so often that the usual budget cannot pay for it, and then sends. */
  private static final String COSTLY =
      "def A(k, n) = if k == 0 then B(900, n) else A(k - 1, n * n);"
          + " def B(k, n) = if k == 0 then a<1> else B(k - 1, n + 1); A(17, 3)";

  private static String threads(int count, String form) {
    return IntStream.range(0, count).mapToObj(i -> form.replace("#", "" + i)).collect(joining("|"));
  }

  private static Cli.Result check(String left, String right, Object... flags) {
    return Cli.run("check", "--language", "pi", "-e", left, "-e", right, List.of(flags));
  }

  static List<String> tooLarge() {
    return List.of(
        threads(2000, "a<#>"),
        "new c. (" + threads(1000, "c<#> | c(x). o<x + #>") + ")",
        "new c. (c<2> | !c(n). c<n * n>)");
  }

  @ParameterizedTest
  @MethodSource("tooLarge")
  void aWideOrGrowingProcessIsUnknownAtTheDefaultLimits(String process) {
    Cli.Result result = check(process, process);
    assertThat(result.out()).startsWith("unknown\n").contains("too large");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void aDifferenceInAWideProcessIsFoundAndToldBriefly() {
    Cli.Result result = check(threads(2001, "a<#>"), threads(2000, "a<#>"));
    assertThat(result.out()).startsWith("no\n").contains("a<2000>", "or 1980 more");
  }

  @Test
  void morePairsAllowMoreWork() {
    assertThat(check(COSTLY, "a<1>").out()).contains("too large", "Raise --max-pairs");
    assertThat(check(COSTLY, "a<1>", "--max-pairs", 100_000).status()).isZero();
  }

  @Test
  void aListThatIsTooLargeSaysSoAndEachAdviceEndsIt() {
    List<String> list = List.of("trace", "list", "--language", "pi", "--count", "-e");
    Cli.Result costly = Cli.run(list, COSTLY);
    assertThat(costly.status()).isEqualTo(3);
    assertThat(costly.err()).contains("lower --depth, or raise --max-steps");
    assertThat(Cli.run(list, COSTLY, "--max-steps", 1_000_000).out()).isEqualTo("2\n");
    String later = COSTLY.replace("; A(17, 3)", "; b<>. b<>. A(17, 3)");
    assertThat(Cli.run(list, later).status()).isEqualTo(3);
    assertThat(Cli.run(list, later, "--depth", 2).out()).isEqualTo("3\n");
  }

  private static int intoClosedPipe(Object... arguments) {
    return Cli.withStreams(InputStream.nullInputStream(), new Pipe(0), arguments).status();
  }

  @Test
  void aVerdictKeepsItsStatusWhenTheReaderHasGone(@TempDir Path folder) {
    Path dump = folder.resolve("witness.jsonl");
    assertThat(intoClosedPipe("check", "-e", 1, "-e", 1)).isZero();
    assertThat(intoClosedPipe("check", "-e", "1 / 0", "-e", "1 2")).isEqualTo(3);
    assertThat(intoClosedPipe("check", "-e", 1, "-e", 2, "--witness", dump)).isEqualTo(1);
    assertThat(intoClosedPipe("trace", "check", dump, "-e", 2)).isEqualTo(1);
    assertThat(intoClosedPipe("trace", "check", dump, "-e", 1)).isZero();
    assertThat(intoClosedPipe("trace", "list", "-e", "x y", "--depth", 8)).isZero();
  }

  @Test
  void aLongScriptIsNotAcceptedBecauseTheReaderHasGone() {
    String script = "a<1000000>\n".repeat(1000) + "b<>";
    List<String> record = List.of("trace", "record", "--language", "pi", "--script", "-", "-e");
    Cli.Result result =
        Cli.withStreams(
            new ByteArrayInputStream(script.getBytes(UTF_8)),
            new Pipe(0),
            record,
            "def A = a<1000000>. A; A");
    assertThat(result.status()).isIn(1, 3);
  }
}
