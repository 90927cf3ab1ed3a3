package lampi.calculus.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import lampi.calculus.Mutations;
import lampi.calculus.Pi;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import org.junit.jupiter.api.Test;

class PiParserFuzzTest {
  private static final String[] PIECES =
      ("case of { } -> :: ++ :a : \" \"s\" \\ 1.5 e-3 @ @size _ "
              + "( ) [ ] + = != tau < > | . , ; ! ` -- - >= def new if then else data 0 K a ν \n")
          .split(" ");

  @Test
  void damagedTextGivesAProgramThatPrintsOrAnErrorWithAPlace() {
    Random random = new Random(1);
    int refused = DeepStack.call(() -> refusals(random, Mutations.tries(3000)));
    assertThat(refused).isBetween(Mutations.tries(300), Mutations.tries(2900));
  }

  private static int refusals(Random random, int tries) {
    int refused = 0;
    for (int i = 0; i < tries; i++) {
      String text = Mutations.of(PiPrinter.print(new RandomPrograms(i).program()), PIECES, random);
      PiProgram program;
      try {
        program = Pi.parse(text);
        Sorts.infer(program);
      } catch (BadInput e) {
        assertThat(e.getMessage()).as(text).containsPattern("^t\\.pi:\\d+:\\d+: ");
        refused++;
        continue;
      }
      String printed = PiPrinter.print(program);
      assertThat(PiPrinter.print(Pi.parse(printed))).as(text).isEqualTo(printed);
    }
    return refused;
  }
}
