package lampi.calculus.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionScriptTest {
  @Test
  void aScriptOfTheFirstReleaseKeepsItsMeaning() {
    String text = "(empty); p<@1# \"\n, 007, -0,true>@1(`:a`, `(`)-- [\n`1.5`<12#3\n>";
    assertThat(Action.describe(ActionScript.parse(Source.of("s", text)).actions()))
        .isEqualTo("p<@1, 7, 0, true>; @1(`:a`, `(`); `1.5`<12>");
  }

  @Test
  void aLineHasOneActionOrNone() {
    ActionScript.Line line =
        ActionScript.parseLine("in", 41, " put<5, \"a # >\", (:k, r)>; -- so").orElseThrow();
    assertThat(line.action()).hasToString("put<5, \"a # >\", (:k, r)>");
    assertThat(line.place().place()).isEqualTo("in:41:2");
    assertThat(ActionScript.parseLine("in", 1, "\uFEFF # nothing")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          put<5> put<6> ==> 8: expected the end of the line
          put<5 ==> 6: expected `,` or `>`
          put<"a> ==> 5: this quote is not closed
          put<[1, 2> ==> 10: expected `,` or `]`
          put<{r = 1}> ==> 5: a function or channel cannot be in the key
          put<[c#0r0]> ==> 6: an action cannot have a private name
          put<4k> ==> 5: "4k" is not a name
          "put"<1> ==> 1: a channel must be a name
          """)
  void aBadLineGivesItsFileLineAndColumn(String line, String message) {
    assertThatThrownBy(() -> ActionScript.parseLine("in", 1_000_000, line))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("in:1000000:" + message)
        .hasMessageContaining("\n  " + line + "\n");
  }
}
