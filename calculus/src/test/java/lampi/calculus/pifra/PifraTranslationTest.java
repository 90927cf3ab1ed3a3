package lampi.calculus.pifra;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lampi.calculus.Mutations;
import lampi.calculus.Pi;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PifraTranslationTest {
  /** The reference tries every interleaving, so it gets only files with so many prefixes. */
  private static final int MOST_PREFIXES = 6;

  private static PiProgram read(String text) {
    return PifraReader.read(Source.of("t.pi", text)).program();
  }

  private static PiProgram written(String text) {
    return new PifraParser(Source.of("t.pi", text), new PifraNotes()).file();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          $x.a<x>.0 + b<x>.0                @ new x1. (a<x1> + b<x>)
          A(x) = x<x>.0  A(a) + A(b) + A(a) @ a<a> + b<b>
          A = a(x).0 + b(x).0  0 + ([a=b]A) @ [a = b] (a(x) + b(x1))
          A = a(x).x<x>.0  b(y).0 + A       @ def A_1(x) = x<x>; b(y) + a(x). A_1(x)
          A = a(x).0 + A  A                 @ def A'() = a(x) | A(); def A() = A(); A'()
          A = a(x).0 + ([a=b]A)  A          @ def A'() = a(x) | [a = b] A(); def A() = A(); A'()
          A = B  B = A  a(x).0 + A          @ def A() = A(); a(x) | A()
          """)
  void aChoiceBecomesGuarded(String pifra, String pi) {
    assertThat(PiPrinter.print(read(pifra))).isEqualTo(PiPrinter.print(Pi.parse(pi)));
  }

  @Test
  void aCommunicationInABranchTestsItsChannelsOnlyIfTheyMayBeEitherSameOrDifferent() {
    assertThat(PiPrinter.print(read("i(a).(0 + (a<c>.0 | b(x).0))"))).contains("[a = b] tau. 0");
    assertThat(PiPrinter.print(read("0 + (a<c>.0 | a(x).0)"))).contains("+ tau. 0");
    assertThat(PiPrinter.print(read("0 + (a<c>.0 | b(x).0)"))).doesNotContain("tau");
  }

  @Test
  void recursionThroughABranchKeepsItsPlaceAndItsConstant() {
    PifraReader.Reading reading = PifraReader.read(Source.of("t.pi", "A(y) = a(x).0 + A(y)\nA(b)"));
    Process.Call call = (Process.Call) reading.program().constants().get("A").body();
    assertThat(call.constant()).isEqualTo("A");
    assertThat(call.span().place()).isEqualTo("t.pi:1:17");
    assertThat(reading.notes()).singleElement().asString().contains("`A` unfolds for ever");
  }

  @Test
  void aRandomFileIsStronglyBisimilarToItsTranslation() {
    Random random = new Random(1);
    int withTau = 0;
    int unlikeThePrevious = 0;
    PiProgram previous = read("0");
    for (int compared = 0; compared < Mutations.tries(1500); ) {
      String text = new RandomPifra(random, List.of("a", "b")).file(List.of("A", "B"));
      PiProgram written = written(text);
      if (prefixes(written.main(), written) > MOST_PREFIXES) {
        continue;
      }
      PiProgram translated = read(text);
      assertThat(binders(translated)).as(text).doesNotHaveDuplicates();
      // Reading it back shows that every branch is guarded, and that no name has left its scope.
      String printed = PiPrinter.print(translated);
      assertThat(EarlySemantics.bisimilar(written, Pi.parse(printed))).as(text).isTrue();
      compared++;
      withTau += printed.contains("tau") ? 1 : 0;
      unlikeThePrevious += EarlySemantics.bisimilar(written, previous) ? 0 : 1;
      previous = translated;
    }
    assertThat(withTau).isGreaterThan(Mutations.tries(100));
    assertThat(unlikeThePrevious).isGreaterThan(Mutations.tries(1300));
  }

  private static int prefixes(Process root, PiProgram program) {
    int count = 0;
    for (Process process : Subterms.of(root)) {
      if (process instanceof Process.Call call) {
        count += prefixes(program.constants().get(call.constant()).body(), program);
      } else if (process instanceof Process.Input || process instanceof Process.Output) {
        count++;
      }
    }
    return count;
  }

  private static List<Name> binders(PiProgram program) {
    List<Name> binders = new ArrayList<>();
    program.definitions().forEach(definition -> binders.addAll(definition.parameters()));
    Subterms.of(program).forEach(process -> binders.addAll(Subterms.binders(process)));
    return binders;
  }

  @Test
  void longAndDeepFilesGrowOnlyInProportion() {
    assertSize(chain(100_000, i -> "A%d = a(x).A%d".formatted(i, i + 1)), 200_000, 200_010);
    assertSize(chain(100_000, i -> "A%d = a(x).0 + A%d".formatted(i, i + 1)), 200_000, 200_010);
    assertSize(chain(100, i -> "A%d = A%d + A%<d".formatted(i, i + 1)), 1, 10);
    assertSize("a(x).x'<x>.".repeat(25_000) + "0", 50_000, 50_010);
    assertSize("0 + (b(y).0 | a(x).(".repeat(20_000) + "0" + "))".repeat(20_000), 40_000, 400_000);
  }

  private static void assertSize(String text, int least, int most) {
    assertThat(Subterms.of(read(text)).size()).isBetween(least, most);
  }

  @Test
  void anExplosionIsRefusedAtItsChoice() {
    String doubling = chain(60, i -> "A%d = A%d + (a(x).0 | A%<d)".formatted(i, i + 1));
    assertThatThrownBy(() -> read(doubling))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:1:6: this choice makes the program too large");
  }

  /** Definitions of A0 up to some last constant, which is 0, and a call of the first. */
  private static String chain(int length, IntFunction<String> definition) {
    return IntStream.range(0, length).mapToObj(definition).collect(joining("\n"))
        + "\nA%d = 0\nA0".formatted(length);
  }
}
