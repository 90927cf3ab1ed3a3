package lampi.run;

import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.lts.Replay;
import lampi.calculus.trace.Action;
import lampi.load.Loaded;
import lampi.play.Player;
import lampi.play.Plays;
import lampi.play.Recording;
import lampi.play.Stage;
import lampi.runtime.cluster.ClusterFailure;
import lampi.runtime.session.Outcome;

/** A run against a context that chooses so many actions at random. */
public record SeededPlay(Loaded program, Plan plan, long seed, int length) {
  /** Gives the visible actions. The calling thread is interrupted to cancel it. */
  public List<String> trace(SharedRunner runner) {
    try (Recording recording =
        new Recording(
            Stage.of(runner.await(), plan.settings()),
            plan.subject(program),
            plan.trace(),
            seed,
            plan.visibleOnly())) {
      Player player = recording.start();
      Plays.atRandom(player, seed, length);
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
