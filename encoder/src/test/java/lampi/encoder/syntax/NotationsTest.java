package lampi.encoder.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lampi.calculus.text.Source;
import lampi.encoder.Lambda;
import lampi.encoder.RandomTerms;
import org.junit.jupiter.api.Test;

/** A random program means the same in each way of writing it. */
class NotationsTest {
  private static final int TRIES = 300 * Integer.getInteger("lampi.fuzz", 1);

  private record Spellings(String named, String textbook, String fromZero, String fromOne) {}

  private final Random random = new Random(1);

  /** A closed term whose parameters are named by their depth. */
  private Spellings term(int size, int depth) {
    if (size <= 1 && depth > 0) {
      int binder = random.nextInt(depth);
      int index = depth - binder;
      return new Spellings("v" + binder, letter(binder), "" + (index - 1), "" + index);
    } else if (depth == 0 || random.nextInt(3) == 0) {
      Spellings body = term(size - 1, depth + 1);
      return new Spellings(
          "(\\v" + depth + ". " + body.named + ")",
          "(λ" + letter(depth) + "." + body.textbook + ")",
          "(λ" + body.fromZero + ")",
          "(λ." + body.fromOne + ")");
    }
    Spellings f = term(size / 2, depth);
    Spellings a = term(size / 2, depth);
    return new Spellings(
        "(" + f.named + " " + a.named + ")",
        "(" + f.textbook + a.textbook + ")",
        "(" + f.fromZero + " " + a.fromZero + ")",
        "(" + f.fromOne + " " + a.fromOne + ")");
  }

  private static String letter(int depth) {
    return "xyz".charAt(depth % 3) + "'".repeat(depth / 3);
  }

  private static void assertMeans(LambdaNotation notation, String text, String named) {
    Term term = LambdaScope.EMPTY.in(notation).parse(Source.of("t", text));
    assertThat(Alpha.alike(term, Lambda.term(named))).as(text).isTrue();
  }

  @Test
  void lettersAndIndicesGiveTheNamedTerm() {
    int countedFromZero = 0;
    for (int i = 0; i < TRIES; i++) {
      Spellings term = term(1 + random.nextInt(30), 0);
      assertMeans(LambdaNotation.TEXTBOOK, term.textbook, term.named);
      assertMeans(LambdaNotation.DEBRUIJN, term.fromOne, term.named);
      if (term.fromZero.matches(".*\\D0.*")) {
        assertMeans(LambdaNotation.DEBRUIJN, term.fromZero, term.named);
        countedFromZero++;
      }
    }
    assertThat(countedFromZero).isGreaterThan(TRIES / 2);
  }

  @Test
  void definitionsMayEndWithTheirLines() {
    int continued = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      RandomTerms terms = new RandomTerms(seed);
      List<String> parts = new ArrayList<>();
      for (String head : List.of("first = ", "second = ", "")) {
        String part = head + LambdaPrinter.print(terms.program(15));
        parts.add(part.replace(" (", "\n  ("));
      }
      String lines = String.join("\n", parts);
      assertMeans(LambdaNotation.LAMBDA, lines, String.join(";", parts));
      continued += lines.contains("\n  ") ? 1 : 0;
    }
    assertThat(continued).isGreaterThan(TRIES / 2);
  }
}
