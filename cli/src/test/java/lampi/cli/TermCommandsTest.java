package lampi.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.text.DeepStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that take one term and need no actors: encode, reduce and tree. */
class TermCommandsTest {
  @ParameterizedTest
  @CsvSource({
    "milner, pi",
    "buffered, unicode",
    "internal, pi",
    "optimised, unicode",
    "name, pi",
    "need, unicode"
  })
  void runReadsAnEncodingBack(String encoding, String format) {
    String process =
        Cli.run(
                "encode",
                "-e",
                "f n = if n < 2 then 1 else n * f (n - 1); f 5",
                "--encoding",
                encoding,
                "--format",
                format)
            .out();
    assertThat(Cli.withInput(process, "run", "-", "--language", "pi").out()).isEqualTo("p<120>\n");
  }

  @Test
  void aProcessOutsideTheDialectIsRefusedAtItsPlace() {
    assertThat(Cli.run("encode", "-e", "x", "--dialect", "local").out()).isEqualTo("p<x>\n");
    Cli.Result result = Cli.run("encode", "-e", "x", "--dialect", "internal");
    assertThat(result.err()).contains("<text>:1:1:");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void reducePrintsEachTermOnceAndDefinitionsByName() {
    assertThat(Cli.run("reduce", "-e", "sq x = x * x; sq (1 + 2)").out())
        .isEqualTo("let sq x = x * x in sq (1 + 2)\nsq 3\n3 * 3\n9\n");
  }

  @Test
  void theLazyStrategiesGoOnToTheNormalForm() {
    List<String> term = List.of("reduce", "-q", "-e", "\\a. (\\b. b) a");
    assertThat(Cli.run(term).out()).isEqualTo("\\a. (\\b. b) a\n");
    assertThat(Cli.run(term, "--encoding", "need").out()).isEqualTo("\\a. a\n");
    assertThat(Cli.run(term, "--to", "normal").out()).isEqualTo("\\a. a\n");
    assertThat(Cli.run(term, "--strategy", "name", "--to", "value").out()).contains("\\b");
  }

  @Test
  void reduceEndsWithTheStatusOfWhatStoppedIt() {
    List<String> endless = List.of("reduce", "-q", "--import", "combinators", "-e", "Y (K 1)");
    assertThat(Cli.run(endless, "--max-steps", 99))
        .matches(r -> r.status() == 3 && r.err().contains("--strategy need"));
    assertThat(Cli.run(endless, "--timeout", "50ms").status()).isEqualTo(3);
    assertThat(Cli.run(endless, "--strategy", "need").out()).isEqualTo("1\n");
    assertThat(Cli.run("reduce", "-e", "2 + 1 / 0"))
        .matches(r -> r.status() == 4 && r.err().startsWith("<text>:1:5: division by zero"));
    assertThat(Cli.run("reduce", "-e", "1 + 1", "--max-steps", 1).status()).isZero();
  }

  @Test
  void eachLineGetsItsResult() {
    assertThat(Cli.withInput("d x = 2 * x;\nd 1\n\nd 2\n", "reduce", "-", "--each-line").out())
        .isEqualTo("2\n4\n");
  }

  @Test
  void aStepOfALargeTermIsShownAroundItsRedex() {
    String sum = "1 + 2" + " + 0".repeat(1000);
    List<String> lines = Cli.run("reduce", "-e", sum, "--size", 6).out().lines().toList();
    assertThat(lines).hasSize(1002).allMatch(line -> line.length() < 60).endsWith("3");
    assertThat(lines.get(1)).startsWith("… (3 + 0");
  }

  @Test
  void aTreeMarksDivergenceAndFoldsCycles() {
    assertThat(Cli.run("tree", "-e", "k a = k; f k (\\u. (\\w. w w) (\\w. w w))").out())
        .isEqualTo(
            """
            call f
            ├─ argument: #1 λa
            │  └─ ↺ #1
            └─ result b: call b
               ├─ argument: λc
               │  └─ ⊥ diverges
               └─ result d: d
            """);
    assertThat(Cli.run("tree", "-e", "k a = k; k", "--format", "dot").out())
        .startsWith("digraph")
        .contains("n1 -> n1");
  }

  @Test
  void aTreeSaysWhereItsLimitsCutIt() {
    assertThat(Cli.run("tree", "-e", "\\a b c. a", "--depth", 1).out()).isEqualTo("λa\n└─ …\n");
    Cli.Result result = Cli.run("tree", "-e", "f n = f (n + 1); f 0", "--max-steps", 50);
    assertThat(result.out()).isEqualTo("? has not stopped after 50 steps\n");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void manyFreeVariablesDoNotMultiplyTheSizeOfATree() {
    String call = IntStream.range(0, 100_000).mapToObj(i -> "x" + i).collect(joining(" "));
    assertThat(Cli.withInput(call, "tree", "-", "--depth", 1).out()).startsWith("call x0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"encode -", "reduce - -q", "tree -", "check - -e \\x.x --relation enf"})
  void theNestingLimitIsMetAndThenRefused(String command) {
    List<String> words = List.of(command.split(" "));
    int depth = DeepStack.NESTING_LIMIT - 1;
    String deepest = "\\x. ".repeat(depth) + "x";
    assertThat(Cli.withInput(deepest, words)).matches(r -> r.err().isEmpty() && !r.out().isEmpty());
    Cli.Result refused = Cli.withInput("\\x. ".repeat(depth + 2) + "x", words);
    assertThat(refused.err()).contains("nested more than 200000 deep");
    assertThat(refused.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"run", "reduce"})
  void aLineWithoutAResultKeepsItsPlaceAndStopsNoOther(String command) {
    var result =
        Cli.withInput(
            "1 / 0\n(\\x. x x) (\\x. x x)\n2 + 2\n",
            command,
            "-",
            "--each-line",
            "--max-steps",
            99);
    assertThat(result.out()).isEqualTo("…\n…\n4\n");
    assertThat(result.err())
        .contains("<stdin>:1:1: division by zero", "<stdin>:2: stopped after 99");
    assertThat(result.status()).isEqualTo(4);
  }

  @Test
  void aFreeVariableThatTheLibraryDefinesIsPointedOut() {
    assertThat(Cli.run("tree", "-e", "I x").err()).contains("`I`, import \"combinators\"");
    assertThat(Cli.run("tree", "-e", "f x").err()).isEqualTo("free variables: f, x\n");
  }

  @Test
  void aProcessAndATreeCanGoToAFile(@TempDir Path folder) throws IOException {
    assertThat(Cli.run("encode", "-e", "1", "-o", folder.resolve("one.pi")).out()).isEmpty();
    assertThat(Files.readString(folder.resolve("one.pi"))).isEqualTo("p<1>\n");
    Cli.run("tree", "-e", "x", "-o", folder.resolve("x.dot"));
    assertThat(Files.readString(folder.resolve("x.dot"))).startsWith("digraph tree");
  }
}
