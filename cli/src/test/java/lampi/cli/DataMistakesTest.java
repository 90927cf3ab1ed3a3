package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What a user is told who makes the usual first mistakes with data. */
class DataMistakesTest {
  @Test
  void aFaultInsideAStandardModuleNamesTheUsesThatLeadThere() {
    Cli.Result result = Cli.run("run", "-e", "import \"lists\";\n(head [1],\n sortOn (\\x. x) 5)");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err())
        .contains("5 fits no pattern")
        .endsWith("it comes from `sortOn` at <text>:3:2\n");
  }

  @Test
  void aFaultInTheUsersOwnFunctionNamesNoModule() {
    Cli.Result result = Cli.run("run", "-e", "import \"lists\"; map (\\x. x + :a) [1]");
    assertThat(result.err()).startsWith("<text>:1:26").doesNotContain("comes from");
  }

  @Test
  void anArmThatHidesTheLaterOnesGetsANoteInBothLanguages() {
    Cli.Result term = Cli.run("run", "-e", "case false of { True -> 1; false -> 0 }");
    Cli.Result process =
        Cli.run("run", "--language", "pi", "-e", "case 2 of { Leaf -> a<1>; 2 -> 0 }");
    assertThat(term.out() + process.out()).isEqualTo("1\na<1>\n");
    assertThat(term.err()).contains("`True` fits every value");
    assertThat(process.err()).contains("`Leaf` fits every value");
    assertThat(Cli.run("run", "-e", "case 1 of { 0 -> 0; n -> n }").err()).isEmpty();
  }

  @Test
  void anExponentWithoutADotGetsTheFormOfAFloat() {
    assertThat(Cli.run("run", "-e", "1e-3").err()).contains("`1.0e-3`");
  }
}
