package lampi.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.lts.Replay;
import lampi.calculus.trace.Action;
import lampi.check.Confirmation.Bearing;
import lampi.check.Confirmation.Trial;
import lampi.checker.Relation;
import lampi.checker.Side;
import lampi.checker.Verdict;
import lampi.checker.Witness;
import lampi.play.Player;
import lampi.play.Plays;
import lampi.play.Recording;
import lampi.play.Stage;
import lampi.play.Subject;
import lampi.runtime.cluster.ClusterFailure;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/** Holds a verdict against the running processes. */
public final class Rehearsal {
  /** For a yes: so many traces of each side, with the seeds from this one on. */
  public record Sampling(long seed, int rounds, int length) {}

  private final Comparison comparison;
  private final Stage stage;
  private final Function<String, @Nullable Path> dumps;
  private final Subject left;
  private final Subject right;
  private final List<Trial> trials = new ArrayList<>();

  /**
   * @param dumps gives the file for a play with this name, or null if none is kept
   */
  public Rehearsal(Comparison comparison, Stage stage, Function<String, @Nullable Path> dumps) {
    this.comparison = comparison;
    this.stage = stage;
    this.dumps = dumps;
    left = comparison.subject(Side.LEFT);
    right = comparison.subject(Side.RIGHT);
  }

  /** An unknown has nothing to play. */
  public Confirmation confirm(Verdict verdict, Sampling sampling) {
    Verdict ofTraces = comparison.ofTraces(verdict);
    if (ofTraces instanceof Verdict.No no) {
      witness(no.witness().orElseThrow());
    } else if (ofTraces instanceof Verdict.Yes) {
      for (int round = 0; round < sampling.rounds(); round++) {
        sample(Side.LEFT, sampling.seed() + round, sampling.length());
        if (comparison.question().relation() != Relation.BELOW) {
          sample(Side.RIGHT, sampling.seed() + sampling.rounds() + round, sampling.length());
        }
      }
    }
    return new Confirmation(List.copyOf(trials));
  }

  private void witness(Witness witness) {
    int length = witness.trace().size();
    play("the witness", "witness", witness.trace(), witness.side(), length);
    play("the witness", "witness", witness.trace(), witness.side().other(), length - 1);
  }

  private void sample(Side side, long seed, int length) {
    String name = "seed-" + seed;
    List<Action> trace;
    try (Recording recording = recording(name, side, seed)) {
      Plays.atRandom(recording.start(), seed, length);
      recording.end(new Replay.Accepted());
      requireCluster(recording.player());
      trace = List.copyOf(recording.player().trace());
    }
    play("the " + side + "'s trace of seed " + seed, name, trace, side.other(), trace.size());
  }

  /** Plays a trace against a side that, by the verdict, does exactly so many of its actions. */
  private void play(String origin, String name, List<Action> trace, Side side, int expected) {
    try (Recording recording = recording(name, side, null)) {
      Replay replay = Plays.along(trace, recording::start);
      recording.end(replay);
      Player player = recording.player();
      requireCluster(player);
      int performed = player.trace().size();
      boolean limited = replay instanceof Replay.Unknown;
      Bearing bearing;
      if (performed == expected) {
        bearing = Bearing.CONFIRMS;
      } else if (performed > expected || (!limited && comparison.isDeterminate(side))) {
        bearing = Bearing.CONTRADICTS;
      } else {
        bearing = Bearing.INCONCLUSIVE;
      }
      String remark = limited ? player.ending().detail() : "";
      trials.add(new Trial(origin, trace, side, performed, remark, bearing));
    }
  }

  private Recording recording(String name, Side side, @Nullable Long seed) {
    return new Recording(stage, side.of(left, right), dumps.apply(name + "-" + side), seed, false);
  }

  private static void requireCluster(Player player) {
    if (player.failure().orElse(null) instanceof Outcome.Lost) {
      throw new ClusterFailure(player.ending().detail());
    }
  }
}
