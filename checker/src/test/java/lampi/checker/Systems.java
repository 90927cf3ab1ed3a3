package lampi.checker;

import java.util.List;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Lts;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.Term;

/** Transition systems and limits for tests. */
final class Systems {
  static final CheckLimits TREES = new CheckLimits(20_000, 5_000, Integer.MAX_VALUE);
  static final List<EncodingKind> BY_VALUE =
      List.of(
          EncodingKind.MILNER,
          EncodingKind.BUFFERED,
          EncodingKind.INTERNAL,
          EncodingKind.OPTIMISED);

  private Systems() {}

  static CheckLimits traces(int depth) {
    return new CheckLimits(300, 5_000, depth);
  }

  /** The encoding as it is, in the system in which the theory holds of it. */
  static TransitionSystem of(Term term, EncodingKind encoding) {
    return of(term, encoding, encoding.isInternal() ? Lts.PI : Lts.LOCAL);
  }

  static TransitionSystem of(Term term, EncodingKind encoding, Lts lts) {
    return TransitionSystem.ofEncoded(
        Encoder.encode(term, encoding, EvaluationOrder.LEFT, Name.free("p")),
        Sorts.byValue("p"),
        lts);
  }

  static CheckVerdict trees(Term left, Term right, TermRelation relation) {
    return new TreeCheck(left, right, relation, TREES).verdict();
  }
}
