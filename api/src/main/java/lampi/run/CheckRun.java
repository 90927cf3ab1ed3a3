package lampi.run;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.OutputFile;
import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.Finding;
import lampi.check.Question;
import lampi.check.Solutions;
import lampi.check.VerdictConfirmer;
import lampi.checker.CheckVerdict;
import lampi.load.LoadedProgram;
import lampi.play.PlaySettings;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;

/** One check for a Java caller, from its verdict to the files that it writes. */
public final class CheckRun {
  /**
   * Everything that was chosen for a check.
   *
   * @param keep the folder for the dumps of the plays that confirm it, or null
   */
  public record Plan(
      Question question,
      boolean equations,
      @Nullable OutputFile witness,
      @Nullable OutputFile solution,
      boolean confirm,
      @Nullable Path keep) {
    int rounds() {
      int rounds =
          SettingsReader.read(question.settings(), "lampi.check.rounds", SettingValues::smallCount);
      if (rounds == 0) {
        throw new BadInput("with 0 rounds there is nothing to confirm");
      }
      return rounds;
    }

    /** Makes the folder for the dumps, and waits for the actors. */
    PlaySettings play(SharedRunner runner) throws InterruptedException {
      if (keep != null) {
        try {
          Files.createDirectories(keep);
        } catch (IOException e) {
          throw FileFault.writing(keep, e);
        }
      }
      PlaySettings play = PlaySettings.of(runner.await(), question.settings());
      long steps =
          SettingsReader.read(question.settings(), "lampi.check.play-steps", SettingValues::limit);
      return new PlaySettings(play.runner(), play.engine(), play.workers(), steps);
    }

    @Nullable Path dump(String name) {
      return keep == null ? null : keep.resolve(name + ".jsonl");
    }
  }

  private final LoadedProgram left;
  private final LoadedProgram right;
  private final SharedRunner runner;
  private final Watchdog watchdog = new Watchdog();

  public CheckRun(LoadedProgram left, LoadedProgram right, SharedRunner runner) {
    this.left = left;
    this.right = right;
    this.runner = runner;
  }

  /** Runs on the calling thread. Throws {@link CancellationException} if it is stopped. */
  public Finding run(Plan plan) {
    Comparison comparison = new Comparison(left, right, plan.question());
    if (plan.equations() || plan.solution() != null) {
      comparison.requireTrees();
    }
    OutputFile witness = checked(plan.witness(), List.of(left, right));
    OutputFile solution = checked(plan.solution(), List.of(left, right));
    Finding finding = find(comparison, plan);
    String optimised = finding.equations().get(Solutions.OPTIMISED);
    if (solution != null && optimised != null) {
      solution.write(out -> out.write(optimised));
    }
    if (witness != null) {
      comparison.saveWitness(finding.verdict(), witness);
    }
    return finding;
  }

  public void stop() {
    watchdog.stop(Watchdog.Cause.REQUEST);
  }

  /** A verdict may take long, so a file that cannot be written is refused before it. */
  static @Nullable OutputFile checked(@Nullable OutputFile file, List<LoadedProgram> programs) {
    if (file == null) {
      return null;
    }
    OutputFile guarded = file.madeFrom(programs.stream().map(it -> it.source().name()).toList());
    guarded.check();
    return guarded;
  }

  /** When the time is up, this gives what it has found so far. */
  private Finding find(Comparison comparison, Plan plan) {
    Config settings = plan.question().settings();
    watchdog.watch(SettingsReader.read(settings, "lampi.timeout", SettingValues::duration));
    Finding finding = null;
    try {
      CheckVerdict verdict = comparison.verdict();
      finding = new Finding(null, comparison, verdict, Map.of(), null);
      if (plan.equations() || plan.solution() != null) {
        finding = new Finding(null, comparison, verdict, Solutions.of(comparison, verdict), null);
      }
      return plan.confirm() ? finding.with(confirm(comparison, verdict, plan)) : finding;
    } catch (InterruptedException | CancellationException e) {
      if (watchdog.cause() != Watchdog.Cause.TIMEOUT) {
        throw new CancellationException("interrupted");
      } else if (finding == null) {
        finding = new Finding(null, comparison, comparison.timedOut(e), Map.of(), null);
      }
      return plan.confirm() ? finding.with(Confirmation.NONE) : finding;
    } finally {
      watchdog.release();
    }
  }

  private Confirmation confirm(Comparison comparison, CheckVerdict verdict, Plan plan)
      throws InterruptedException {
    Config settings = plan.question().settings();
    int rounds = plan.rounds();
    if (verdict instanceof CheckVerdict.Unknown) {
      return Confirmation.NONE;
    }
    int length = SettingsReader.read(settings, "lampi.trace.length", SettingValues::smallCount);
    return new VerdictConfirmer(comparison, plan.play(runner), plan::dump)
        .confirm(
            verdict,
            new VerdictConfirmer.Sampling(settings.getLong("lampi.trace.seed"), rounds, length));
  }
}
