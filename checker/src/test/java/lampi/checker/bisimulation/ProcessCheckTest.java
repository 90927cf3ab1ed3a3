package lampi.checker.bisimulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.checker.states.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessCheckTest {
  /** Each row has the answers for strong, expansion and weak, by their first letters. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          !a(x). b<x>                  # !a(x). b<x> | !a(x). b<x>                        # yyy
          !a(x). b<x>                  # def B = a(x). (b<x> | B); B                      # yyy
          !a<>                         # a<> | !a<>                                       # yyy
          !a(). a(). 0                 # !a(). 0                                          # yyy
          !a(). (b<> | !a(). b<>)      # !a(). b<>                                        # yyy
          !a(). b(). 0 | !b(). 0       # !a(). 0 | !b(). 0                                # yyy
          !a(). b(). 0                 # !a(). 0 | !b(). 0                                # nnn
          a(x). if x == 1000 then b<> else 0 # a(x). 0                                    # nnn
          !a(x). b<x>                  # new m. (!a(x). m<x> | !m(x). b<x>)               # nyy
          new m. (!a(x). m<x> | !m(x). b<x>) # !a(x). b<x>                                # nny
          !a(x). b<x>                  # !a(x). b<x>. b<x>                                # nnn
          0                            # def L = tau. L; L                                # nyy
          def K = a<>. K; K            # def K = a<>. b<>. K; K                           # nnn
          def J = b<>; def K = a<>. J; K # def J = c<>; def K = a<>. J; K                 # nnn
          def K(x, y) = a<y>; K(b, c)  # def K(x, y) = a<x>; K(c, b)                      # yyy
          a(x). (x<> | b())            # a(x). (x<>. b() + b(). x<>)                      # nnn
          a(x, y). [x = y] b<>         # a(x, y). 0                                       # nnn
          a(x). c(y). [x = y] b<>      # a(x). c(y). 0                                    # nnn
          new n. a<n>. c(y). [y = n] b<> # new n. a<n>. c(y). 0                           # nnn
          new n. a<n, n>               # new n, m. a<n, m>                                # nnn
          new n. a<(1, [n])>. n<>      # new n. tau. a<(1, [n])>. n<>                     # nyy
          new n, m. a<(n, m)>. n<>     # new n, m. a<(n, m)>. m<>                         # nnn
          a(x). [x = 1] b<x>           # a(x). [x = 1] b<1>                               # yyy
          a(x). [x = 1] b<>            # a(x). [x = 2] b<>                                # nnn
          a(x). c(y). [x = y] [y = 7] b<> # a(x). c(y). 0                                 # nnn
          a(x). b<x + 1>               # a(x). b<x + 2>                                   # nnn
          a(x). b<x + 1>               # a(y). b<y + 1>                                   # yyy
          a(x). b<x + 1>               # a(x). b<1 + x>                                   # uuu
          a(x). if data x then b<> else 0 # a(x). 0                                       # nnn
          a(x). case x of { (u, v) -> b<>; _ -> 0 } # a(x). 0                             # uuu
          a(x). b<data x>              # a(x). b<false>                                   # nnn
          b<1 / 0>                     # 0                                                # uuu
          """)
  void processesWithReplicationNamesAndData(String left, String right, String answers) {
    StringBuilder found = new StringBuilder();
    for (ProcessRelation relation :
        List.of(ProcessRelation.STRONG, ProcessRelation.EXPANSION, ProcessRelation.WEAK)) {
      found.append(Checks.verdict(left, right, relation).answer().charAt(0));
    }
    assertThat(found).hasToString(answers);
  }

  @Test
  void groundPartsThatCanTalkToEachOtherAreNotComparedApart() {
    String sender = "new n. a<n>. (n<c> | n(x). %s)";
    String compares = sender.formatted("[x = c] b<>");
    assertThat(
            Checks.check("a(x). [x = c] b<>", "a(x). 0", ProcessRelation.STRONG, true)
                .verdict()
                .answer())
        .isEqualTo("yes");
    assertThat(
            Checks.check(compares, sender.formatted("0"), ProcessRelation.STRONG, true)
                .verdict()
                .answer())
        .isEqualTo("no");
  }

  @Test
  void aServerWhoseNameGetsOutIsNotCopied() {
    String shared = "new s. (!s(). c<> | a<s> | b<s>)";
    String copied = "new s. (!s(). c<> | a<s>) | new s. (!s(). c<> | b<s>)";
    assertThat(Checks.verdict(shared, copied, ProcessRelation.WEAK).answer()).isEqualTo("no");
  }

  @Test
  void twoRelaysThatAreNoLinksAreNotComposed() {
    String relay = "def R(i, o) = !i(). (o<> | beep<>); ";
    String one = relay + "new i, o. a<i, o>. R(i, o)";
    String two = relay + "new i, m, o. a<i, o>. (R(i, m) | R(m, o))";
    assertThat(Checks.verdict(one, two, ProcessRelation.WEAK).answer()).isEqualTo("no");
  }

  @Test
  void aLongChainOfStatesIsDecided() {
    String count = "def C(n) = [n != 20000] a<>. %sC(n + 1); C(0)";
    assertThat(
            Checks.verdict(count.formatted(""), count.formatted("tau. "), ProcessRelation.WEAK)
                .answer())
        .isEqualTo("yes");
  }

  @Test
  void aCircleOfInternalStepsMaySwapTheNamesThatItHolds() {
    String swaps =
        "def S(x, y) = tau. T(y, x) + b<x>; def T(x, y) = tau. S(x, y) + c<y>; a(x). a(y). S(x, y)";
    String offers = "a(x). a(y). (b<x> + b<y> + c<x> + c<%s>)";
    for (String last : List.of("x", "y")) {
      assertThat(
              Checks.exhaustively(
                  swaps,
                  offers.formatted(last),
                  ProcessRelation.WEAK,
                  false,
                  true,
                  new Effort(Checks.LIMITS)))
          .isEqualTo(last.equals("y"));
    }
  }
}
