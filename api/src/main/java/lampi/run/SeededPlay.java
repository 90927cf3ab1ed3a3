package lampi.run;

import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.lts.Replay;
import lampi.calculus.trace.Action;
import lampi.cluster.ClusterFailure;
import lampi.load.LoadedProgram;
import lampi.play.ContextPlayer;
import lampi.play.PlaySettings;
import lampi.play.PlayStrategies;
import lampi.play.Recording;
import lampi.runtime.session.Outcome;

/** A run in which the context chooses up to {@code length} actions at random. */
public record SeededPlay(LoadedProgram program, RunPlan plan, long seed, int length) {
  /** Plays, and returns the visible actions. To cancel it, interrupt the calling thread. */
  public List<String> trace(SharedRunner runner) {
    try (Recording recording =
        new Recording(
            PlaySettings.of(runner.await(), plan.settings()),
            plan.subject(program),
            plan.trace(),
            seed,
            plan.visibleOnly())) {
      ContextPlayer player = recording.start();
      PlayStrategies.atRandom(player, seed, length);
      recording.end(new Replay.Accepted());
      if (player.failure().orElse(null) instanceof Outcome.Lost) {
        throw new ClusterFailure(player.ending().detail());
      }
      return player.trace().stream().map(Action::toString).toList();
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted");
    }
  }
}
