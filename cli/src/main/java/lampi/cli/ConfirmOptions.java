package lampi.cli;

import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.VerdictConfirmer;
import lampi.checker.CheckVerdict;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether the verdict of a check is tested against the running processes, and how. */
final class ConfirmOptions {
  @Option(
      names = "--confirm",
      description = "Play the witness, or random traces of each side on the other, on the actors.")
  boolean confirm;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the first random trace.")
  @Setting("lampi.trace.seed")
  long seed;

  @Option(names = "--length", paramLabel = "N", description = "The most actions in each.")
  @Setting("lampi.trace.length")
  int length;

  @Mixin PlayOptions playing = new PlayOptions();

  boolean isWanted() {
    return confirm || playing.keeps();
  }

  /**
   * Tests a verdict. The actors start only when the first verdict needs them. The prefix starts the
   * file names of the dumps that are kept.
   */
  Confirmation confirm(Invocation io, Comparison comparison, CheckVerdict verdict, String prefix) {
    VerdictConfirmer.Sampling sampling =
        new VerdictConfirmer.Sampling(seed, playing.rounds(), length);
    if (verdict instanceof CheckVerdict.Unknown) {
      return Confirmation.NONE;
    }
    return new VerdictConfirmer(
            comparison, playing.settings(io), name -> playing.dump(prefix + name))
        .confirm(verdict, sampling);
  }
}
