package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check} on terms that compute with unknown integers and booleans. */
class CheckArithmeticTest {
  private static final List<String> ENCODINGS =
      List.of("milner", "buffered", "internal", "optimised");

  @TempDir Path folder;

  private static Cli.Result check(String left, String right, Object... flags) {
    return Cli.run("check", "-e", left, "-e", right, List.of(flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          \\x. x + 1              § \\x. x + 2               § 1 § @1(0, @2)
          \\x. x                  § \\x. if x > 4 then 4 else x § 1 § @1(5, @2)
          \\f. f 1 + f 2          § \\f. f 1 * f 2           § 1 § the context answers that call with 1
          \\f b. f (b || false, f) § \\f b. f (true, f)      § 1 § the context sends false
          \\(a, b). a + b         § \\(a, b). a - b          § 1 § @1((0, 1), @2)
          f (x / y)               § f (x + 0)                § 1 § x = 0; y = 0;
          \\a. a + a              § \\a. 2 * a               § 0 § sample 6
          \\x. x                  § \\x. x + 0               § 0 § taken to be an integer
          \\g. g (x + x) + 1      § \\g. 1 + g (2 * x)       § 0 § sample 1, where x is
          """)
  void aVerdictIsConfirmedWithNumbersUnderEveryEncoding(
      String left, String right, int status, String text) {
    for (String encoding : ENCODINGS) {
      Cli.Result result = check(left, right, "--confirm", "--encoding", encoding);
      assertThat(result.out()).as(encoding).contains(text, "Confirmed on the running processes.");
      assertThat(result.status()).isEqualTo(status);
    }
  }

  @Test
  void theDumpOfAWitnessIsATraceOfOneSideOnly() {
    String right = "\\x. if x > 4 then 4 else x";
    for (String encoding : ENCODINGS) {
      Path dump = folder.resolve(encoding + ".jsonl");
      check("\\x. x", right, "--witness", dump, "--encoding", encoding);
      assertThat(Cli.run("trace", "check", dump, "-e", "\\x. x").status()).as(encoding).isZero();
      assertThat(Cli.run("trace", "check", dump, "-e", right).status()).as(encoding).isOne();
    }
  }

  @Test
  void theDumpOfAnOpenTermIsATraceOnceItsVariablesAreDefined() {
    Path dump = folder.resolve("open.jsonl");
    assertThat(check("f (x > -3)", "f (x > -4)", "--witness", dump).out())
        .contains("begin the program with: x = -3;");
    assertThat(Cli.run("trace", "check", dump, "-e", "x = -3; f (x > -3)").status()).isZero();
    assertThat(Cli.run("trace", "check", dump, "-e", "x = -3; f (x > -4)").status()).isOne();
  }

  @Test
  void treesThatDifferOnlyByEtaAreConfirmedWithNumbers() {
    Cli.Result result =
        check("(f, \\x. x + 0)", "(\\u. f u, \\x. x)", "--relation", "enf", "--confirm");
    assertThat(result.out()).startsWith("no").contains("differ only by η", "sample 1");
  }

  @Test
  void jsonHasTheValuesOfFreeVariables() {
    assertThat(check("b && x == 7", "false", "--json").out())
        .contains("\"given\":{\"b\":true,\"x\":7}");
  }

  @Test
  void theTimeLimitEndsAQuestionToTheSolver() {
    Cli.Result result =
        check(
            "\\a b c. a > 0 && b > 0 && a * a * a + b * b * b == c * c * c",
            "\\a b c. false",
            "--max-pairs",
            0,
            "--timeout",
            "2s");
    assertThat(result.out()).startsWith("unknown").contains("the time ran out");
  }

  @Test
  void princessIsLoadedOnlyForAQuestionThatNeedsIt() throws Exception {
    assertThat(loadsPrincess("run", "-e", "(\\x. x / 2 * 2 + x % 2) 7")).isFalse();
    assertThat(loadsPrincess("check", "-e", "\\f. f (1 + 1)", "-e", "\\f. f 2")).isFalse();
    assertThat(loadsPrincess("check", "-e", "\\a. a + a", "-e", "\\a. 2 * a")).isFalse();
    assertThat(loadsPrincess("check", "-e", "\\x. x / 2 * 2 + x % 2", "-e", "\\x. x")).isTrue();
  }

  private boolean loadsPrincess(Object... arguments) throws Exception {
    Path log = Files.createTempFile(folder, "classes", ".txt");
    Process jvm =
        Cli.child(List.of("-Xlog:class+load:stdout", "-XX:TieredStopAtLevel=1"), arguments)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(jvm.waitFor()).isZero();
    String classes = Files.readString(log);
    assertThat(classes.contains("lampi.cli.Main")).isTrue();
    return classes.contains("princess");
  }
}
