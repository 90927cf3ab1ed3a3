package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.text.Source;
import lampi.encoder.Lambda;
import lampi.encoder.syntax.Alpha;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadBackTest {
  private static final List<String> BY_VALUE =
      List.of("milner", "buffered", "internal", "optimised");
  private static final List<String> LAZY = List.of("name", "need");

  static List<List<String>> byValue() {
    return onBothEngines(BY_VALUE);
  }

  static List<List<String>> lazily() {
    return onBothEngines(LAZY);
  }

  private static List<List<String>> onBothEngines(List<String> encodings) {
    List<List<String>> flags = new ArrayList<>();
    for (String encoding : encodings) {
      flags.add(List.of("--encoding", encoding, "--engine", "fused"));
      flags.add(List.of("--encoding", encoding, "--engine", "actors"));
    }
    return flags;
  }

  /** Runs the left of each {@code =>} and expects the right. */
  private static Cli.Result check(String table, Object... flags) {
    List<String[]> rows = table.lines().map(line -> line.split(" +=> ", -1)).toList();
    String terms = String.join("\n", rows.stream().map(row -> row[0]).toList());
    Cli.Result result = Cli.withInput(terms, "run", "-", "--each-line", List.of(flags));
    assertThat(result.out().lines())
        .as(result.err())
        .containsExactlyElementsOf(rows.stream().map(row -> row[1]).toList());
    return result;
  }

  @ParameterizedTest
  @MethodSource({"byValue", "lazily"})
  void aFunctionPrintsAsATermWithTidyNames(List<String> flags) {
    check(
        """
        \\a. a                                  => \\x. x
        (\\a b. a) (\\c. c)                      => \\x y. y
        (\\n s z. s (n s z)) (\\s z. s z)        => \\x y. x (x y)
        \\s a b. s b (a b)                      => \\x y z. x z (y z)
        \\k. k (6 * 7) true                     => \\x. x 42 true
        \\f. f (\\a. a f)                        => \\x. x (\\y. y x)
        (\\a. a) g                              => g
        (\\a. a a) g h                          => g g h
        (\\a b. a) x                            => \\x1. x
        """,
        flags,
        "--open");
  }

  @ParameterizedTest
  @MethodSource("byValue")
  void byValueNoCallIsDroppedOrDoubled(List<String> flags) {
    check(
        """
        \\f. (\\a. f) (f f)                      => \\x. let r = x x in x
        \\f. (\\a. a a) (f f)                    => \\x. let r = x x in r r
        """,
        flags);
  }

  @ParameterizedTest
  @MethodSource({"byValue", "lazily"})
  void aBodyThatDoesNotAnswerHidesNoOther(List<String> flags) {
    Cli.Result result =
        check(
            """
            \\k. k (\\a. (\\w. w w) (\\w. w w)) (\\a. a) => \\x. x (\\y. …) (\\y. y)
            \\n. n + 1                              => \\x. …
            """,
            flags,
            "--read-steps",
            2000);
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("--read-steps", "unknown argument");
  }

  @ParameterizedTest
  @ValueSource(strings = {"milner", "need"})
  void ofAnEndlessTermTheTopIsShown(String encoding) {
    Cli.Result result =
        Cli.run("run", "-e", "f x = f; f", "--encoding", encoding, "--read-size", 99);
    assertThat(result.out()).startsWith("\\x y z ").endsWith(". …\n");
    assertThat(result.err()).contains("--read-size");
  }

  @ParameterizedTest
  @MethodSource({"byValue", "lazily"})
  void churchDataAreDecodedByApplyingThem(List<String> flags) {
    check(
        """
        zero                   => 0
        pow two three          => 8
        pred three             => 2
        \\f. f                  => 1
        5                      => 5
        True                   => …
        """,
        flags,
        "--import",
        "church",
        "--as",
        "nat");
    Cli.Result result =
        check(
            """
            leq one two            => true
            Not True               => false
            1 < 2                  => true
            two                    => …
            """,
            flags,
            "--import",
            "church",
            "--as",
            "bool");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("not a Church boolean");
  }

  @Test
  void anOpenProgramListsItsFreeVariables() {
    assertThat(Cli.run("run", "--open", "-e", "f (g f)"))
        .isEqualTo(new Cli.Result(0, "f (g f)\n", "free variables: f, g\n"));
  }

  /** The data are those of github.com/sweirich/lambda-n-ways: X.lam and X.nf.lam. */
  @ParameterizedTest
  @ValueSource(strings = {"name", "need"})
  void theTermsOfLambdaNWaysGiveTheirNormalForms(String encoding) throws IOException {
    String folder = System.getProperty("lampi.n-ways", "");
    assumeTrue(!folder.isEmpty(), "-Dlampi.n-ways=FOLDER names the files of lambda-n-ways");
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      List<Path> answers = files.filter(file -> file.toString().endsWith(".nf.lam")).toList();
      assertThat(answers).isNotEmpty().allSatisfy(file -> checkNormalForms(file, encoding));
    }
  }

  private static void checkNormalForms(Path answers, String encoding) {
    List<Term> expected = LambdaScope.EMPTY.open(true).parseLines(Source.read(answers));
    String terms = answers.toString().replace(".nf.lam", ".lam");
    List<String> eachLine = expected.size() > 1 ? List.of("--each-line") : List.of();
    Cli.Result result = Cli.run("run", terms, "--open", "--encoding", encoding, eachLine);
    assertThat(result.out().lines().map(Lambda::term).toList())
        .as(terms)
        .usingElementComparator((found, wanted) -> Alpha.alike(found, wanted) ? 0 : 1)
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aTermThatAppliesTheCountIsSimplyNoNumeral() {
    assertThat(Cli.run("run", "-e", "\\x y. y x", "--as", "nat").err())
        .startsWith("the result is not a Church numeral");
  }
}
