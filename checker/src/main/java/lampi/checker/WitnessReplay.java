package lampi.checker;

import java.util.List;
import lampi.calculus.lts.Replay;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.TreeRoot;

/**
 * Confirms a witness on the local transition system of Milner's encoding.
 *
 * @param p the name on which the terms give their results
 */
record WitnessReplay(Term left, Term right, Name p) {
  /** The most internal steps that the replay of a witness may take between two actions. */
  private static final long LONGEST_REPLAY = 500_000;

  /** False if the steps ran out. Throws {@link InternalInconsistency} if the witness is wrong. */
  boolean replays(Experiment experiment, Side side, List<TreePlace> path, boolean silent) {
    List<Action> trace = experiment.trace();
    long reductions = 0;
    for (TreePlace place : path) {
      for (TreeRoot root : List.of(place.justification().left(), place.justification().right())) {
        reductions = Math.max(reductions, root.steps() + root.term().context().depth());
      }
    }
    long steps = Math.min(LONGEST_REPLAY, 2_000 + 50 * reductions);
    Replay has = system(side, experiment).withSteps(steps).replay(trace);
    Replay lacks = system(side.other(), experiment).withSteps(steps).replay(trace);
    int last = trace.size() - 1;
    if (has instanceof Replay.Refused
        || lacks instanceof Replay.Accepted
        || (lacks instanceof Replay.Refused refused && refused.index() < last)) {
      throw new InternalInconsistency(
          "the trees differ, but the transition system does not bear out the witness "
              + Action.describe(trace));
    }
    // A replay cannot detect a divergence whose state keeps growing, but the tree has proved it.
    return has instanceof Replay.Accepted
        && (!(lacks instanceof Replay.Unknown unknown) || (silent && unknown.index() == last));
  }

  private TransitionSystem system(Side side, Experiment experiment) {
    Term term = experiment.prepare(side.of(left, right));
    PiProgram program = Encoder.withoutDivergence(term, EncodingKind.MILNER, p, false);
    return TransitionSystem.ofEncoded(program, Sorts.byValue(p.text()), Lts.LOCAL);
  }
}
