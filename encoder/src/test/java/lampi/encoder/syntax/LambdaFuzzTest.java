package lampi.encoder.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.Lambda;
import lampi.encoder.RandomTerms;
import org.junit.jupiter.api.Test;

/** Whatever the text or the bits, the result is a term that encodes, or an error with a place. */
class LambdaFuzzTest {
  private static final int TRIES = 2000 * Integer.getInteger("lampi.fuzz", 1);
  private static final List<String> PIECES =
      List.of(
          "\\",
          "λ",
          "𝜆",
          ".",
          "->",
          "(",
          ")",
          ";",
          "=",
          "==",
          "-",
          "--",
          "#",
          "\n",
          " let ",
          " in ",
          " if ",
          " then ",
          " else ",
          "import",
          "\"",
          "\"list\"",
          " a ",
          " 2 ",
          "&",
          "\0",
          "\uD835",
          "\u00A0",
          " a = ",
          "\ndef a = ",
          "\n  ",
          "^",
          "?",
          "=>",
          " fn ",
          "01",
          "[",
          "]",
          "{",
          "}",
          ",",
          "::",
          "++",
          ":",
          " :a ",
          "@",
          "@size(",
          " case ",
          " of ",
          " of {",
          "1.5",
          "e",
          "“",
          "{-",
          "_",
          "\\(a, b).",
          " (a, b) = ",
          "\n}",
          "import \"list\";");

  private final Random random = new Random(1);

  @Test
  void damagedTextGivesATermOrAClearError() {
    survives(
        () -> {
          RandomTerms terms = new RandomTerms(random.nextLong());
          StringBuilder text = new StringBuilder(LambdaPrinter.print(terms.dataProgram(20)));
          for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
          }
          LambdaNotation notation = LambdaNotation.values()[Math.max(0, random.nextInt(6) - 3)];
          return LambdaScope.EMPTY
              .in(notation)
              .open(random.nextBoolean())
              .parse(Source.of("fuzz", text.toString()));
        });
  }

  @Test
  void randomBitsGiveATermOrAClearError() {
    survives(
        () -> {
          byte[] bytes = new byte[random.nextInt(12)];
          random.nextBytes(bytes);
          if (random.nextBoolean()) {
            return Blc.packed("fuzz", bytes).term();
          }
          for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) "000000111 \nx".charAt(random.nextInt(12));
          }
          return Blc.ascii(Source.decode("fuzz", bytes)).term();
        });
  }

  private void survives(Supplier<Term> reader) {
    int accepted =
        DeepStack.call(
            () -> {
              int count = 0;
              for (int i = 0; i < TRIES; i++) {
                count += accepts(reader) ? 1 : 0;
              }
              return count;
            });
    assertThat(accepted).as("terms compared").isBetween(TRIES / 50, TRIES - TRIES / 50);
  }

  private boolean accepts(Supplier<Term> reader) {
    Term term;
    try {
      term = reader.get();
      Encoder.encode(term, EncodingKind.values()[random.nextInt(6)], EvaluationOrder.LEFT);
    } catch (BadInput e) {
      assertThat(e).hasMessageStartingWith("fuzz:");
      return false;
    }
    String text = LambdaPrinter.print(term);
    assertThat(Alpha.alike(Lambda.term(text), term)).as(text).isTrue();
    return true;
  }
}
