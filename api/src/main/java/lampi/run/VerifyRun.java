package lampi.run;

import com.typesafe.config.Config;
import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.OutputFile;
import lampi.check.RunFinding;
import lampi.check.Verification;
import lampi.load.LoadedProgram;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/** One verification for a Java caller, from its verdict to the files that it writes. */
public final class VerifyRun {
  private final LoadedProgram program;
  private final SharedRunner runner;
  private final Watchdog watchdog = new Watchdog();

  public VerifyRun(LoadedProgram program, SharedRunner runner) {
    this.program = program;
    this.runner = runner;
  }

  /** Runs on the calling thread. Throws {@link CancellationException} if it is stopped. */
  public RunFinding run(CheckRun.Plan plan) {
    Verification verification = new Verification(program, plan.question().settings());
    OutputFile witness = CheckRun.checked(plan.witness(), List.of(program));
    RunFinding finding = find(verification, plan);
    if (witness != null) {
      verification.saveWitness(finding.verdict(), witness);
    }
    return finding;
  }

  public void stop() {
    watchdog.stop(Watchdog.Cause.REQUEST);
  }

  /** When the time is up, this gives what it has found so far. */
  private RunFinding find(Verification verification, CheckRun.Plan plan) {
    Config settings = plan.question().settings();
    watchdog.watch(SettingsReader.read(settings, "lampi.timeout", SettingValues::duration));
    RunFinding finding = null;
    try {
      finding = verification.finding();
      if (!plan.confirm()) {
        return finding;
      }
      int rounds = plan.rounds();
      return verification.confirm(
          finding.verdict(), plan.play(runner), rounds, plan.dump("schedule"));
    } catch (InterruptedException | CancellationException e) {
      if (watchdog.cause() != Watchdog.Cause.TIMEOUT) {
        throw new CancellationException("interrupted");
      }
      finding = finding == null ? verification.timedOut() : finding;
      return plan.confirm() ? Verification.unconfirmed(finding.verdict()) : finding;
    } finally {
      watchdog.release();
    }
  }
}
