package lampi.checker;

import static lampi.encoder.Lambda.church;
import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeCheckTest {
  private static final String COUNT = "(let count n = count (n + 1) in count 0)";

  private static CheckVerdict eta(String left, String right) {
    return Systems.trees(term(left), term(right), TermRelation.ETA);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          6 * 7                       @ 42                              @ yes     @ verified
          x (1 + 1)                   @ x 3                             @ no      @ the left is 2 where the right is 3
          x                           @ 1                               @ no      @ the left is x where
          1 / 0                       @ 1                               @ no      @ division by zero
          \\n. n + (2 - 1)            @ \\m. (\\z. z) m + 1             @ yes     @ verified
          \\b. if b then 1 + 1 else y @ \\b. if b then 2 else y         @ yes     @ verified
          \\n. n + 1                  @ \\n. 1 + n                      @ yes     @ taken to be an integer
          \\n. n * 0                  @ \\n. 0                          @ yes     @ taken to be an integer
          if x < x then 1 else 2      @ if x < x then 3 else 2          @ yes     @ taken to be an integer
          f (x + 1) (\\u. x u)        @ f (x + 1) x                     @ no      @ the left is a function where the right is 0
          f (\\n. n + 1) 1            @ f (\\n. 1 + n) 2                @ no      @ the left is 1
          e a = o; o a = e; e         @ k a = k; k                      @ yes     @ verified
          k n a = k (n + 1); k 0      @ k n a = k (n + 2); k 0          @ unknown @ --max-pairs (now 5000)
          """)
  void dataAndDefinitionsGetTheirVerdicts(String left, String right, String answer, String reason) {
    CheckVerdict verdict = eta(left, right);
    assertThat(verdict.answer()).isEqualTo(answer);
    assertThat(verdict.reason()).contains(reason);
  }

  @Test
  void aStepLimitIsNeverTakenForDivergence() {
    CheckVerdict verdict = eta("\\u. " + COUNT, "\\u. (\\w. w w) (\\w. w w)");
    assertThat(verdict).isInstanceOf(CheckVerdict.Unknown.class);
    assertThat(verdict.reason()).contains("agree to depth 1", "--max-steps (now 20000)");
  }

  @Test
  void aTermWithoutEndEqualsItsOwnReduct() {
    assertThat(eta(COUNT, "(\\u. " + COUNT + ") 1").answer()).isEqualTo("yes");
  }

  @Test
  void neitherASlowBranchNorAnEndlessOneHidesADifference() {
    assertThat(eta("f (\\u. " + COUNT + ") x", "f (\\u. u) y").answer()).isEqualTo("no");
    assertThat(eta("k n a = k (n + 1); f (k 0) x", "k n a = k (n + 2); f (k 0) y").answer())
        .isEqualTo("no");
  }

  @Test
  void theDepthLimitIsNamed() {
    CheckVerdict verdict =
        new TreeCheck(
                term(church(9)), term(church(10)), TermRelation.ETA, new CheckLimits(1000, 1000, 4))
            .verdict();
    assertThat(verdict.reason()).contains("agree to depth 4", "--depth");
  }

  @Test
  void largeNumeralsAreToldApartByAWitnessThatReplays() {
    CheckVerdict.No no = (CheckVerdict.No) eta(church(1000), church(1001));
    assertThat(no.path()).hasSize(1002).startsWith("body", "body", "result");
    assertThat(no.witness().orElseThrow().trace()).hasSize(2005);
    assertThat(no.witness().orElseThrow().replayed()).isTrue();
    assertThat(eta(church(10) + church(2), church(1024)).answer()).isEqualTo("yes");
  }

  @Test
  void aWitnessAvoidsAFreeVariableCalledP() {
    CheckVerdict.No no = (CheckVerdict.No) eta("1", "p");
    assertThat(no.witness().orElseThrow().trace()).hasToString("[p1<1>]");
  }
}
