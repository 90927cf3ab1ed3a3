package lampi.calculus.sorts;

import static org.assertj.core.api.Assertions.assertThat;

import lampi.calculus.Pi;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectOfChoiceTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a(x). x<> + tau. b<> ==> true ==> true
          new c. (a<c> + [1 = 1] b<c>) ==> true ==> false
          new c. !a<c> ==> false ==> true
          new c. tau. a<c> ==> false ==> true
          !new c. a<c> ==> true ==> true
          a(x). [x = b] 0 ==> true ==> false
          a(x). [x = 1] 0 ==> true ==> true
          """)
  void theDialectsJudgeChoiceMatchAndReplication(String text, boolean internal, boolean local) {
    assertThat(Dialect.INTERNAL.contains(Pi.parse(text))).isEqualTo(internal);
    assertThat(Dialect.LOCAL.contains(Pi.parse(text))).isEqualTo(local);
  }
}
