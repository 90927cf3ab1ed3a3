package lampi.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Optional;
import lampi.calculus.text.Source;
import lampi.checker.CheckVerdict;
import lampi.checker.Witness;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import lampi.play.PlaySettings;
import lampi.run.Runners;
import lampi.runtime.session.Runner;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The runtime is given verdicts that are wrong. */
class VerdictConfirmerTest {
  private static final Config SETTINGS = SettingsReader.defaults().resolve();
  private static final Runner RUNNER = Runners.open(SETTINGS);

  @AfterAll
  static void stop() {
    RUNNER.close();
  }

  private static Comparison comparison(String left, String right) {
    ProgramLoader loader = new ProgramLoader(null, LambdaScope.EMPTY.open(true));
    return new Comparison(
        loader.parse(Source.of("left", left)),
        loader.parse(Source.of("right", right)),
        Question.of(CheckRelation.ETA, SETTINGS));
  }

  private static void assertContradicted(Comparison comparison, CheckVerdict verdict) {
    Confirmation confirmation =
        new VerdictConfirmer(comparison, PlaySettings.of(RUNNER, SETTINGS), name -> null)
            .confirm(verdict, new VerdictConfirmer.Sampling(1, 3, 20));
    assertThat(confirmation.agreement()).isEqualTo(Confirmation.Agreement.CONTRADICTS);
    assertThat(VerdictText.of(confirmation))
        .startsWith("CONTRADICTED")
        .contains("AGAINST THE VERDICT");
  }

  @Test
  void aWrongYesIsContradicted() {
    assertContradicted(comparison("\\a b. a", "\\a b. b"), new CheckVerdict.Yes("", 1));
  }

  @Test
  void aWitnessThatBothSidesHaveIsContradicted() {
    assertContradicted(comparison("x", "\\y. x y"), comparison("x", "y").verdict());
  }

  @Test
  void aWitnessThatNeitherSideHasIsContradicted() {
    Witness witness = ((CheckVerdict.No) comparison("1", "2").verdict()).witness().orElseThrow();
    assertContradicted(
        comparison("3", "4"), new CheckVerdict.No("", List.of(), Optional.of(witness)));
  }
}
