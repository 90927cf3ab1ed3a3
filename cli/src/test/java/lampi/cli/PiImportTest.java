package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A π process that imports λ definitions. */
class PiImportTest {
  private static final String LOGIC =
      """
      base = 10;
      limit = base * base;
      score x = x * base;
      add x y = x + y;
      increment = add 1;
      same x = x;
      twice f x = f (f x);
      Divide a b = (a / b, a % b);
      even n = if n == 0 then true else odd (n - 1);
      odd n = if n == 0 then false else even (n - 1);
      label n = if n == 0 then 0 else "n" ++ @show(n);
      unmentioned = 1 / 0;
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheLogic() throws IOException {
    Files.writeString(folder.resolve("logic.lam"), LOGIC);
  }

  private Path process(String text) throws IOException {
    return Files.writeString(folder.resolve("main.pi"), "import \"logic\";\n" + text);
  }

  static Stream<Arguments> processes() {
    return Stream.of(
        Arguments.of("score<4, out>", "out<40>"),
        Arguments.of("add<1, 2, out>", "out<3>"),
        Arguments.of("limit<out>", "out<100>"),
        Arguments.of("if 7 < limit then out<limit + 1> else 0", "out<101>"),
        Arguments.of("increment<4, out>", "out<5>"),
        Arguments.of("even<7, out>", "out<false>"),
        Arguments.of("new r, s. (add<1, r> | r(f). f<2, s> | s(n). add<n, n, out>)", "out<6>"),
        Arguments.of("twice<score, 3, out>", "out<300>"),
        Arguments.of("new f. (!f(x, r). r<x + 1> | twice<f, 0, out>)", "out<2>"),
        Arguments.of("new r. (Divide<7, 2, r> | r((q, m)). out<q, m>)", "out<3, 1>"),
        Arguments.of("def Apply(f) = f<1, out>; Apply(score)", "out<10>"),
        Arguments.of(
            """
            def Start = Sum(3, 0);
            def Sum(n, total) = if n == 0 then End(total) else new r. (add<n, total, r> | r(t). Sum(n - 1, t));
            def End(total) = score<total, out>;
            Start""",
            "out<60>"),
        Arguments.of("new score. (score<1> | score(add). out<add>)", "out<1>"),
        Arguments.of("new c. (c(x). 0 + score<2, out>)", "out<20>"),
        Arguments.of("new r. (label<2, r> | r(t). [t = \"n2\"] out<t>)", "out<\"n2\">"),
        Arguments.of(
            """
            new a, b, r, s. (same<a, r> | same<b, s> | r(c). c<1> | s(d). d<2, 3>
            | a(x). b(y, z). twice<same, x + y + z, out>)""",
            "out<6>"),
        Arguments.of("import \"lists\"; map<score, [1, 2], out>", "out<[10, 20]>"),
        Arguments.of("import<1>", "import<1>"));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void aProcessRunsOnBothEnginesAndAsItIsPrinted(String text, String output) throws IOException {
    Path file = process(text);
    Result expected = new Result(0, output + "\n", "");
    assertThat(Cli.run("run", file)).isEqualTo(expected);
    assertThat(Cli.run("run", file, "--engine", "actors")).isEqualTo(expected);
    String printed = Cli.run("encode", file).out();
    assertThat(Cli.run("run", "--language", "pi", "-e", printed)).isEqualTo(expected);
  }

  @Test
  void onlyTheMentionedDefinitionsAreEncodedAndTheyBecomeFunctions() throws IOException {
    Path file = process("def Serve = get(x, r). (add<x, x, r> | Serve); Serve | even<1, out>");
    assertThat(Cli.run("encode", file).out()).contains("!odd(").doesNotContain("score", "1 / 0");
    assertThat(Cli.run("encode", file, "--format", "ir").out())
        .contains("function even(", "function add")
        .doesNotContain("serve ");
  }

  @Test
  void anErrorPointsIntoTheImportedFile() throws IOException {
    Result result = Cli.run("run", process("Divide<1, 0, out>"));
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("logic.lam:8:", "division by zero");
  }

  @Test
  void aStuckRunListsNoFunction() throws IOException {
    Result result = Cli.run("run", process("new c. c(x). add<x, limit, out>"));
    assertThat(result.err()).startsWith("the run is stuck: 1 thread waits").contains("on `c`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          score(x). 0                                  | main.pi:2:1: `score` is imported, so only its
          score<4>                                     | ends with a channel for the answer
          limit<>                                      | ends with a channel for the answer
          'new r. (Divide<7, 2, r> | r(q, m). out<q>)' | `r` receives 2 values
          import "nowhere"; 0                          | main.pi:2:8: there is no module `nowhere`
          import lists; 0                              | the name of a module in quotes
          def K = 0; import "lists"; K                 | imports come before the definitions
          """)
  void aMistakeIsRefusedWithItsPlace(String text, String message) throws IOException {
    Result result = Cli.run("run", process(text));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void theFlagImportsToo() {
    assertThat(Cli.run("run", "--import", "lists", "--language", "pi", "-e", "sum<[1, 2], out>"))
        .isEqualTo(new Result(0, "out<3>\n", ""));
  }

  @Test
  void itIsTracedAndChecked() throws IOException {
    Path file = process("add<limit, 2, out>");
    Path dump = folder.resolve("run.jsonl");
    assertThat(Cli.run("run", file, "--trace", dump).out()).isEqualTo("out<102>\n");
    assertThat(Cli.run("trace", "show", dump).out()).contains("logic.lam:4:", "main.pi:2:1");
    assertThat(Cli.run("trace", "check", dump, file).out()).contains("each a legal transition");
    Path plain = Files.writeString(folder.resolve("plain.pi"), "out<102>");
    assertThat(Cli.run("check", file, plain, "--confirm").out())
        .startsWith("yes\n")
        .contains("Confirmed");
  }

  @Test
  void inTheReplItSeesItsImportsAndNoDefinitionOfThePrompt() throws IOException {
    assertThat(Cli.withInput("out = 1\n:load " + process("score<4, out>"), "repl"))
        .isEqualTo(new Result(0, "out<40>\n", ""));
  }
}
