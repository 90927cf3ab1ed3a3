package lampi.calculus.sorts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lampi.calculus.Pi;
import lampi.calculus.lts.Traces;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessNotesTest {
  private static List<String> notes(String text) {
    return ProcessNotes.of(Pi.parse(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          def S(a) = a(x). x<1> | S(a); new a. (S(a) | a<out>) @ 1:25: `S` unfolds for ever @ remove this call: `!a(x).` @ a(x). x<1> | S(a) @ !a(x). x<1>
          def A = out<1> | B; def B = new c. A; A @ `A` unfolds for ever: it calls itself through `B` @ after a prefix @ | B @ . B
          new c. c<1> | c(x). out<x>        @ 1:15: this `c` is outside the `new c` @ `new c. (P | Q)` @ c<1> | c(x). out<x> @ (c<1> | c(x). out<x>)
          new a. (a<1> | a(x). b<> + out<x>) @ ends at a `+` @ `a(x). (P + Q)` @ b<> + out<x> @ (b<> + out<x>)
          new a. (a<1> | b() + a(x). 0 | out<x>) @ ends at a `|` @ `a(x). (P | Q)` @ 0 | out<x> @ (0 | out<x>)
          def A = out<1> | !A; A @ `A` unfolds for ever @ after a prefix @ | !A @ . !A
          out(1) @ 1:1: this is an input @ to send, write `out<1>` @ out(1) @ out<1>
          new a. (a<(1, 2)> | a((x, _)). 0 | out<x>) @ outside the `a((x, _))` @ `a((x, _)). (P | Q)` @ 0 | out<x> @ (0 | out<x>)
          new c. c<1> | c(x) | out<1>       @ this `c` is outside @ rename it @ c(x) @ d(x)
          new a. (a<1> | a(x). 0 | out<x>)  @ this `x` is outside the `a(x)` @ `a(x). (P | Q)` @ 0 | out<x> @ (0 | out<x>)
          def A = new b, c. c<1> | 0 | c(x). out<x>; A @ outside the `new b, c` @ parentheses @ c<1> | 0 | c(x). out<x> @ (c<1> | c(x). out<x>)
          """)
  void theAdviceOfANoteMendsTheProcess(
      String text, String cause, String hint, String before, String after) {
    assertThat(notes(text)).singleElement().asString().startsWith("t.pi:").contains(cause, hint);
    String mended = text.replace(before, after);
    assertThat(notes(mended)).isEmpty();
    Traces traces = new Traces(TransitionSystem.of(Pi.parse(mended), Lts.PI), 1);
    assertThat(traces).extracting(Action::describe).contains("out<1>");
    assertThat(traces.wereCut()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def Spin(n) = Spin(n + 1); Spin(0) | out<7>",
        "def Spin = Spin | 0; def A = a<> | Spin; A",
        "def Down(k, c) = if k == 0 then c<0> else Down(k - 1, c); Down(2, out)",
        "def A(n) = if n == 0 then 0 else (a<n> | A(n - 1)); A(3)",
        "def S(a) = a(x). (x<1> | S(a)); S(b)",
        "def A = B | B; def B = a<>. A; A",
        "c(x) | new c. c<1>",
        "a(1). b<> | a(:stop) | a(x). case x of { 1 -> 0 }",
        "case a of { x -> 0 } | x<> | b((y, z)). 0 | v<>",
        "def A(n) = a<n> | [n != 0] A(n - 1); A(3)",
        "def A = a<> | tau. A; A",
        "new c. (new c. c<1> | c(x))",
        "a(). (new c. c<1> | 0) | c(x)",
        "def A = new c. c<1> | 0; c(x)"
      })
  void aSoundProcessHasNoNote(String text) {
    assertThat(notes(text)).isEmpty();
  }

  @Test
  void noExampleHasANote() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : List.of("examples", "bench/programs")) {
      try (Stream<Path> all = Files.list(Path.of(System.getProperty("lampi.root"), folder))) {
        all.filter(file -> file.toString().endsWith(".pi")).forEach(files::add);
      }
    }
    assertThat(files).hasSizeGreaterThan(5);
    for (Path file : files) {
      assertThat(ProcessNotes.of(PiParser.parse(Source.read(file), imported -> {})))
          .as(file.toString())
          .isEmpty();
    }
  }

  @Test
  void deepAndLongProgramsAreRead() {
    int size = 100_000;
    assertThat(notes("new c. ".repeat(size) + "0 | c<>")).hasSize(1);
    assertThat(notes("a(c). 0 | (".repeat(size) + "c<>" + ")".repeat(size))).hasSize(1);
    String ring =
        IntStream.range(0, size)
            .mapToObj(i -> "def A" + i + " = a<> | A" + (i + 1) % size + ";")
            .collect(joining());
    assertThat(notes(ring + "A0")).hasSize(1);
  }
}
