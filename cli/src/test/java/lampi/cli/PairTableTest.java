package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "left\tright\nlet a = 1; b = 2 in a + b\t3\nλx. x\t1\n",
        "Right , LEFT,note\r\n3,let a = 1; b = 2 in a + b,\"one, two\"\r\n\r\n,,\r\n1,λx. x",
        "sep=;\nMy laws;\n\"left\";\"right\"\n\"let a = 1;\n b = 2 in a + b\";3\n# a remark\nλx. x;1;\n",
        "left,right\r\"import \"\"list\"\"; length nil\",0\rλx. x,1\r"
      })
  void aTableIsReadHoweverItWasSaved(String table) {
    Cli.Result result =
        Cli.withInput(new ByteArrayInputStream(table.getBytes(UTF_16)), "check", "--pairs", "-");
    assertThat(result.out().lines().map(line -> line.split("\t", 2)[0]))
        .containsExactly("yes", "no");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aRowGoesByItsNameOrElseItsLine() {
    String table = "title\nname,left,right\none,\"1\n\",1\n\n,2,2\n";
    assertThat(Cli.withInput(table, "check", "--pairs", "-").out())
        .contains("yes\tone\t", "yes\tline 6\t");
  }

  @Test
  void aClaimThatFailsIsMarked() {
    Cli.Result result =
        Cli.withInput(
            "left,right,enf,eta\nx,\\y. x y,YES,yes", "check", "--pairs", "-", "--expect");
    assertThat(result.out()).isEqualTo("no\tline 2\tenf no (NOT yes), eta yes\n");
    assertThat(result.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a,b|1,1                        @ no line names the columns
          left,right|                    @ no pair below the header
          left,right,left|1,1,1          @ <stdin>:1: two columns
          left,right|1,1|1,              @ <stdin>:3: the column `right` is empty
          left;right|let a = 1; in a;1   @ <stdin>:2: the row has more cells
          left,right|1,1|1,"1|2,2        @ <stdin>:3: a cell that starts with a quote
          left,right|(1,1                @ <stdin>:2: in the column `left`, at 1:1: this `(` is never closed
          left,right,eta|1,1,maybe       @ <stdin>:2: the column `eta` holds `maybe`
          left,right|1,1                 @ no column holds verdicts
          """)
  void aBadTableIsRefusedAtItsLine(String table, String message) {
    Cli.Result result =
        Cli.withInput(table.replace('|', '\n'), "check", "--pairs", "-", "--expect");
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }
}
