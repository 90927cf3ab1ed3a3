package lampi.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Optional;
import lampi.calculus.text.Source;
import lampi.checker.Relation;
import lampi.checker.Verdict;
import lampi.checker.Witness;
import lampi.encoder.syntax.Scope;
import lampi.load.Loader;
import lampi.play.Stage;
import lampi.run.Runners;
import lampi.runtime.session.Runner;
import lampi.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The runtime is given verdicts that are wrong. */
class RehearsalTest {
  private static final Config SETTINGS = Settings.defaults().resolve();
  private static final Runner RUNNER = Runners.open(SETTINGS);

  @AfterAll
  static void stop() {
    RUNNER.close();
  }

  private static Comparison comparison(String left, String right) {
    Loader loader = new Loader(null, Scope.EMPTY.open(true));
    return new Comparison(
        loader.parse(Source.of("left", left)),
        loader.parse(Source.of("right", right)),
        Question.of(Relation.ETA, SETTINGS));
  }

  private static void assertContradicted(Comparison comparison, Verdict verdict) {
    Confirmation confirmation =
        new Rehearsal(comparison, Stage.of(RUNNER, SETTINGS), name -> null)
            .confirm(verdict, new Rehearsal.Sampling(1, 3, 20));
    assertThat(confirmation.bearing()).isEqualTo(Confirmation.Bearing.CONTRADICTS);
    assertThat(Wording.of(confirmation)).startsWith("CONTRADICTED").contains("AGAINST THE VERDICT");
  }

  @Test
  void aWrongYesIsContradicted() {
    assertContradicted(comparison("\\a b. a", "\\a b. b"), new Verdict.Yes("", 1));
  }

  @Test
  void aWitnessThatBothSidesHaveIsContradicted() {
    assertContradicted(comparison("x", "\\y. x y"), comparison("x", "y").verdict());
  }

  @Test
  void aWitnessThatNeitherSideHasIsContradicted() {
    Witness witness = ((Verdict.No) comparison("1", "2").verdict()).witness().orElseThrow();
    assertContradicted(comparison("3", "4"), new Verdict.No("", List.of(), Optional.of(witness)));
  }
}
