package lampi.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.play.PlaySettings;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the processes run when a verdict is confirmed. */
final class PlayOptions {
  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Confirm, and keep the dump of each play in this folder.")
  @Nullable Path keep;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The runs of each process that test a yes.")
  @Setting("lampi.check.rounds")
  int rounds;

  @Option(
      names = "--play-steps",
      paramLabel = "N",
      description = "In a play, wait at most this many internal steps for an action.")
  @Setting("lampi.check.play-steps")
  long steps;

  @Mixin EngineOptions engine = new EngineOptions();

  private @Nullable PlaySettings opened;

  boolean keeps() {
    return keep != null;
  }

  int rounds() {
    if (rounds == 0) {
      throw new BadInput("lampi: with --rounds 0 there is nothing to confirm");
    }
    return rounds;
  }

  /** The file for the play with this name, or null if none is kept. */
  @Nullable Path dump(String name) {
    return keep == null ? null : keep.resolve(name + ".jsonl");
  }

  /** The actors start when this is first called. */
  PlaySettings settings(Invocation io) {
    if (opened == null) {
      if (keep != null) {
        try {
          Files.createDirectories(keep);
        } catch (IOException e) {
          throw FileFault.writing(keep, e);
        }
      }
      opened =
          new PlaySettings(
              engine.runner(io), engine.engine, engine.workers, SettingValues.orEndless(steps));
    }
    return opened;
  }
}
