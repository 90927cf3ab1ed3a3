package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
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
        "```csv\nleft,right\n1,1\n1,2\n```\n",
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

  private static Cli.Result expect(String table) {
    return Cli.withInput(table.replace('|', '\n'), "check", "--pairs", "-", "--expect");
  }

  @Test
  void strayQuotesBetweenTabsAreText() {
    String table = "name\tleft\tright\n\"5 inch\t\\x. x\t\\x. x x\nlaw b\"\tx\tx\n";
    Cli.Result result = Cli.withInput(table, "check", "--pairs", "-");
    assertThat(result.out()).startsWith("no\t\"5 inch\t").contains("\nyes\tlaw b\"\t");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aRemarkOfSeveralLinesAndARepeatedHeaderAreNoRows() {
    String header = "left,right,eta,note|";
    Cli.Result result = expect(header + "1,1,TRUE,\"see|this, too\"|" + header + "1,2,FALSE,");
    assertThat(result.out()).isEqualTo("yes\tline 2\teta yes\nyes\tline 5\teta no\n");
  }

  @Test
  void aColumnOfVerdictsThatIsNotCheckedGetsANote() {
    Cli.Result result = expect("left,right,eta,weak,,where|1,1,yes,no,no,here");
    assertThat(result.err()).contains("`weak` holds verdicts", "column 5").doesNotContain("where");
    assertThat(result.status()).isZero();
  }

  @Test
  void bothOfTwoColumnsWithOneHeadingAreChecked() {
    assertThat(expect("left,right,eta,eta|1,1,yes,no").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--expect"})
  void everyRowCountsWhenTheReaderHasGone(String flag) {
    byte[] table = "left,right,eta\n1,1,yes\n2,2,yes\n1,2,yes".getBytes(UTF_8);
    Cli.Result result =
        Cli.withStreams(
            new ByteArrayInputStream(table), new Pipe(3), "check", "--pairs", "-", flag);
    assertThat(result.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          left,right,eta,bellow|1,1,yes,yes @ :1: the column `bellow` holds verdicts @ bellow @ below
          left,right,eta,beta|1,1,yes,no    @ call it `note`            @ beta @ note
          left,right,Milner in pi|1,1,yes   @ did you mean `milner_in_pi` @ Milner in pi @ milner_in_pi
          left,right,same|1,1,yes           @ name one enf, eta         @ same @ eta
          a,b,c|1,1,yes                     @ put such a header first   @ a,b,c @ left,right,eta
          name,left,right,eta|"5 inch,1,2,no|b",1,1,yes @ :2: a quote opens a cell @ "5 inch @ "\""5 inch"
          name,left,right,eta|# a,"b|c,1,2,no|d",1,1,yes @ :2: a quote opens a cell @ "b @ "\""b"
          left,right,eta,note|1,1,yes,"a|b, c, d, e" @ write it on one line @ a|b @ a b
          name,left,right,eta|"a,1,1,yes    @ must end with one         @ "a @ "a"
          left;right;eta|let a = 1; in a;1;yes @ put quotes around      @ let a = 1; in a @ "let a = 1; in a"
          """)
  void followingTheHintMendsTheTable(String table, String hint, String before, String after) {
    Cli.Result result = expect(table);
    assertThat(result.err()).contains(hint);
    assertThat(result.status()).isEqualTo(2);
    assertThat(expect(table.replace(before, after)).status()).isZero();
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
