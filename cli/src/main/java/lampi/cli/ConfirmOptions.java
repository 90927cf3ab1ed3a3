package lampi.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.VerdictConfirmer;
import lampi.checker.CheckVerdict;
import lampi.play.PlaySettings;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether a verdict is tested against the running processes, and how. */
final class ConfirmOptions {
  @Option(
      names = "--confirm",
      description = "Play the witness, or random traces of each side on the other, on the actors.")
  boolean confirm;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Confirm, and keep the dump of each play in this folder.")
  @Nullable Path keep;

  @Option(names = "--rounds", paramLabel = "N", description = "The traces to record of each side.")
  @Setting("lampi.check.rounds")
  int rounds;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the first of them.")
  @Setting("lampi.trace.seed")
  long seed;

  @Option(names = "--length", paramLabel = "N", description = "The most actions in each.")
  @Setting("lampi.trace.length")
  int length;

  @Option(
      names = "--play-steps",
      paramLabel = "N",
      description = "In a play, wait at most this many internal steps for an action.")
  @Setting("lampi.check.play-steps")
  long steps;

  @Mixin EngineOptions engine = new EngineOptions();

  private @Nullable PlaySettings playSettings;

  boolean isWanted() {
    return confirm || keep != null;
  }

  /**
   * Tests a verdict. The actors start only when the first verdict needs them. The prefix starts the
   * file names of the dumps that are kept.
   */
  Confirmation confirm(Invocation io, Comparison comparison, CheckVerdict verdict, String prefix) {
    if (rounds == 0) {
      throw new BadInput("lampi check: with --rounds 0 there is nothing to confirm");
    } else if (verdict instanceof CheckVerdict.Unknown) {
      return Confirmation.NONE;
    }
    if (playSettings == null) {
      playSettings = open(io);
    }
    return new VerdictConfirmer(
            comparison,
            playSettings,
            name -> keep == null ? null : keep.resolve(prefix + name + ".jsonl"))
        .confirm(verdict, new VerdictConfirmer.Sampling(seed, rounds, length));
  }

  private PlaySettings open(Invocation io) {
    if (keep != null) {
      try {
        Files.createDirectories(keep);
      } catch (IOException e) {
        throw FileFault.writing(keep, e);
      }
    }
    return new PlaySettings(
        engine.runner(io), engine.engine, engine.workers, SettingValues.orEndless(steps));
  }
}
