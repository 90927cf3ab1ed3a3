package lampi.calculus.pifra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import lampi.calculus.Mutations;
import lampi.calculus.Pi;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;

class PifraParserFuzzTest {
  private static final String[] PIECES =
      "( ) [ ] + = != < > ' | . , $ _ 0 a A(a) +A(a) |def(a) +7(a) [a=a] # \n".split(" ");

  /** Each of these means something else in lampi's own syntax. */
  private static final List<String> SPELLINGS =
      List.of("in", "new", "if", "tau", "true", "case", "of", "data", "import", "1", "1e3", "A");

  @Test
  void damagedTextGivesAProgramThatPrintsOrAnErrorWithAPlace() {
    Random random = new Random(1);
    int refused = DeepStack.call(() -> refusals(random, Mutations.tries(4000)));
    assertThat(refused).isBetween(Mutations.tries(400), Mutations.tries(3000));
  }

  private static int refusals(Random random, int tries) {
    int refused = 0;
    for (int i = 0; i < tries; i++) {
      String whole = new RandomPifra(random, SPELLINGS).file(List.of("A", "def", "7"));
      String text = i % 4 == 0 ? whole : Mutations.of(whole, PIECES, random);
      PiProgram program;
      try {
        program = PifraReader.read(Source.of("t.pi", text)).program();
      } catch (BadInput e) {
        assertThat(text).isNotEqualTo(whole);
        assertThat(e.getMessage()).as(text).containsPattern("^t\\.pi:\\d+:\\d+: ");
        refused++;
        continue;
      }
      Sorts.check(program);
      String printed = PiPrinter.print(program);
      PiProgram again = Pi.parse(printed);
      assertThat(PiPrinter.print(again)).as(text).isEqualTo(printed);
      assertThat(FreeNames.of(again)).as(text).isEqualTo(FreeNames.of(program));
    }
    return refused;
  }
}
