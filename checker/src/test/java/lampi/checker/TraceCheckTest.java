package lampi.checker;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Lts;
import lampi.encoder.EncodingKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceCheckTest {
  private static PiProgram process(String text) {
    return PiParser.parse(Source.of("test.pi", text));
  }

  @ParameterizedTest
  @CsvSource({
    "MILNER, PI, no",
    "BUFFERED, PI, no",
    "MILNER, LOCAL, unknown",
    "BUFFERED, LOCAL, unknown",
    "INTERNAL, PI, unknown",
    "OPTIMISED, PI, unknown"
  })
  void identityAroundACallIsVisibleOnlyToMilnersEncodingsInPlainPi(
      EncodingKind encoding, Lts lts, String answer) {
    CheckVerdict verdict =
        TraceCheck.verdict(
            Systems.of(term("(\\z. z) (x y)"), encoding, lts),
            Systems.of(term("x y"), encoding, lts),
            true,
            Systems.traces(6));
    assertThat(verdict.answer()).isEqualTo(answer);
    assertThat(verdict.reason())
        .contains(answer.equals("no") ? "traces differ" : "agree to length 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a<>. b<>                    @ a<> | b<>                     @ false @ yes
          a<>. b<>                    @ a<> | b<>                     @ true  @ no
          def A = a<>. A; A           @ def B = a<>. a<>. B; B        @ true  @ yes
          new c. (c<> | c(). a<1>)    @ a<1>                          @ true  @ yes
          new c. (c<> | !c(). c<>)    @ 0                             @ true  @ yes
          def A(n) = a<n>. A(n + 1); A(0) @ def B(n) = a<n>. B(1 + n); B(0) @ true @ unknown
          new c. (c<0> | !c(n). c<n + 1>) @ 0                         @ true  @ unknown
          a(n). b<n + 1>              @ a(n). b<n + 2>                @ true  @ unknown
          a<>. b<> + b<>. a<>         @ a<> | b<>                     @ true  @ yes
          !a<>                        @ def A = a<>. A; A             @ true  @ yes
          a(x). [x = b] c<>           @ a(x)                          @ true  @ no
          a(x). c<>                   @ a(x). [x != b] c<>            @ false @ no
          a(x). a(y). [x = y] c<>     @ a(x). a(y)                    @ true  @ no
          new c. a<c>. b(x). [x = c] d<> @ new c. a<c>. b(x)          @ true  @ no
          new c. b(x). [x = c] d<>    @ b(x)                          @ true  @ yes
          a(x). ([x = b] c<> + [x != b] c<>) @ a(x). c<>              @ true  @ yes
          a(x). [x = 1] c<>           @ a(x)                          @ true  @ unknown
          """)
  void aYesNeedsEveryStateExhausted(String left, String right, boolean bothWays, String answer) {
    CheckVerdict verdict =
        TraceCheck.verdict(
            TransitionSystem.of(process(left), Lts.PI),
            TransitionSystem.of(process(right), Lts.PI),
            bothWays,
            Systems.traces(8));
    assertThat(verdict.answer()).as(verdict.reason()).isEqualTo(answer);
  }

  @Test
  void linksGiveNoYesForAProcessThatComparesNames() {
    CheckVerdict verdict =
        TraceCheck.verdict(
            TransitionSystem.of(process("new c. (a<c> | b(x). [x = c] d<>)"), Lts.LOCAL),
            TransitionSystem.of(process("new c. (a<c> | b(x))"), Lts.LOCAL),
            true,
            Systems.traces(8));
    assertThat(verdict.answer()).isEqualTo("unknown");
    assertThat(verdict.reason()).contains("compares what it received at test.pi:1:22");
  }

  @Test
  void anUnguardedSystemAndOneWithInternalStepsAreNotTakenToHaveOneSolution() {
    assertThat(UniqueSolution.isGuarded(process("def X(a) = a<> | X(a); X(p)"))).isFalse();
    assertThat(UniqueSolution.isGuarded(process("def X(a) = a<>. X(a); X(p)"))).isTrue();
    assertThat(UniqueSolution.isSilent(process("def X(a) = a<>; new c. (X(c) | !c(). X(c))")))
        .isFalse();
    assertThat(UniqueSolution.isSilent(process("def X(a) = a<>; new c. (X(p) | !c(). X(p))")))
        .isTrue();
  }
}
