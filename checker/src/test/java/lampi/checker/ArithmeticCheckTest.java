package lampi.checker;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticCheckTest {
  private static final String DEFINITIONS =
      """
      not b = if b then false else true;
      omega u = (\\w. w w) (\\w. w w);
      sum n = if n <= 0 then 0 else n + sum (n - 1);
      down n = if n == 0 then 0 else down (n - 1);
      twice n a = if n <= 0 then a else twice (n - 1) (a + 2);
      double n a = if n < 1 then a else double (n - 1) (1 + a + 1);
      count n a = if n < 1 then a else count (n - 1) (a + 1);
      """;

  private static CheckVerdict verdict(String left, String right, TermRelation relation) {
    return Systems.trees(term(DEFINITIONS + left), term(DEFINITIONS + right), relation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          \\a. a + a                                      § \\a. 2 * a
          \\x. x + 0                                      § \\x. x
          \\f. f 1 + f 2                                  § \\f. let a = f 1 in f 2 + a
          \\a b. if a < b then b else a                   § \\a b. if a <= b then b else a
          \\a b. not (a && b)                             § \\a b. not b || not a
          \\a b. a == b                                   § \\a b. if a then b else not b
          \\a b. if a == b then a && b else false         § \\a b. if a == b then a else false
          \\b. case b of { true -> 1; false -> 0 }        § \\b. if b then 1 else 0
          \\x. case x of { 0 -> 1; 1 -> 2; n -> n + 1 }   § \\x. x + 1
          \\x. x / 2 * 2 + x % 2                          § \\x. x
          \\x. (0 - x) / 3                                § \\x. x / (0 - 3)
          \\x y. x / y + 0                                § \\x y. x / y
          \\x. if x > 0 then \\y. x + y > y else \\y. true § \\x y. true
          \\f x. f (x + x, [x - x])                       § \\f x. f (2 * x, [0])
          \\x y. (x, y) < (y, x)                          § \\x y. x < y
          \\a b. (a + b) * (a - b)                        § \\a b. a * a - b * b
          \\(a, b). a + b                                 § \\(a, b). b + a
          \\x. @gcd(x + x, 6) + 1                         § \\x. 1 + @gcd(2 * x, 6)
          \\x. if x == 3 then @show(x) else ""            § \\x. if x == 3 then "3" else ""
          \\b x. if b then x + x else x 1                 § \\b x. if b then 2 * x else x 1
          \\n. twice n 0                                  § \\n. double n 0
          \\n. twice n 0                                  § \\n. 2 * count n 0
          k n u = (n + n, k (n + 1)); k                   § k n u = (2 * n, k (1 + n)); k
          """)
  void equalTermsAreRelatedByEveryRelation(String left, String right) {
    for (TermRelation relation : TermRelation.values()) {
      assertThat(verdict(left, right, relation).reason())
          .contains("taken to be an integer", "verified");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          \\x. x + 1                           § \\x. x + 2       § the left is 1 where the right is 2
          x + 1                                § x + y            § x is 0 and y is 0
          \\f. f 1 + f 1                       § \\f. 2 * f 1     § the left calls @2
          \\a b. a && b                        § \\a b. a || b    § sends true, false
          \\x. x % 2 == 1                      § \\x. x % 2 != 0  § sends -1
          \\x. x / x                           § \\x. 1           § division by zero
          \\x. x == 99999999999999999999999    § \\x. false       § sends 99999999999999999999999
          \\x y. 3 * x + 5 * y == 1000003 && x == y + 1 § \\x y. false § sends 125001, 125000
          \\a b. a * b                         § \\a b. a + b     § sends 0, 1
          \\x. x * 1.5 + 1                     § \\x. x * 1.5 + 2 § the left is 1.0
          \\(a, b). a + b                      § \\(a, b). a - b  § sends (0, 1)
          \\x. case x of { 0 -> 1; "a" -> 2 }  § \\x. case x of { 0 -> 1; "a" -> 3 } § sends "a"
          \\n. sum n < 500                     § \\n. true        § sends 32
          \\n. twice n 0                       § \\n. count n 0   § sends 1
          \\x. (x + x, \\u. u + x)             § \\x. (2 * x, \\u. u - x) § sends 1, 0
          \\x. f (\\u. x u) + x                § \\x. f x + x + 1 § the left is a function
          \\x. (x * 0.5) / 2 * 2 + (x * 0.5) % 2 § \\x. x * 0.5   § sends 1
          """)
  void aDifferenceComesWithNumbersThatReplay(String left, String right, String reason) {
    for (TermRelation relation : new TermRelation[] {TermRelation.ENF, TermRelation.ETA}) {
      CheckVerdict verdict = verdict(left, right, relation);
      assertThat(verdict.answer()).as(verdict.reason()).isEqualTo("no");
    }
    CheckVerdict.No no = (CheckVerdict.No) verdict(left, right, TermRelation.ETA);
    assertThat(no.reason()).contains(reason);
    assertThat(no.witness().orElseThrow().replayed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          BELOW § \\x. if x > 0 then omega x else x § \\x. x                            § yes     § verified
          BELOW § \\x. x                            § \\x. if x > 0 then omega x else x § no      § diverges
          BELOW § down                              § \\n. 0                            § yes     § verified
          BELOW § \\n. 0                            § down                              § unknown § a recursion
          ETA   § down                              § \\n. 0                            § unknown § a recursion
          ETA   § sum § \\n. if n <= 0 then 0 else n * (n + 1) / 2                      § unknown § a recursion
          ETA   § \\f x. (f, x + x)                 § \\f x. (\\u. f u, 2 * x)          § yes     § verified
          ENF   § \\f x. (f, x + x)                 § \\f x. (\\u. f u, 2 * x)          § no      § a function
          ETA   § (\\x. x + x, \\f. f)              § (\\x. 2 * x, \\f u. f u)          § yes     § verified
          ETA   § \\x. (\\w u. x u, \\w. x + x)     § \\x. (\\w. x, \\w. 2 * x)         § unknown § only by η
          ETA   § \\x. x / 0                        § \\x. (x + 0) 1                    § unknown § goes wrong
          """)
  void divergenceEtaAndFaultsGetTheirVerdicts(
      TermRelation relation, String left, String right, String answer, String reason) {
    CheckVerdict verdict = verdict(left, right, relation);
    assertThat(verdict.answer()).as(verdict.reason()).isEqualTo(answer);
    assertThat(verdict.reason()).contains(reason);
  }

  @Test
  void theSameOperationsOnBothSidesAssumeNothing() {
    assertThat(verdict("\\n. n + (2 - 1)", "\\n. n + 1", TermRelation.ETA).reason())
        .contains("verified")
        .doesNotContain("taken to be");
  }
}
