package lampi.checker;

import java.util.List;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Lts;
import lampi.encoder.Encoder;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.encoder.syntax.Term;

/** Transition systems and limits for tests. */
final class Systems {
  static final Limits TREES = new Limits(20_000, 5_000, Integer.MAX_VALUE);
  static final List<Encoding> BY_VALUE =
      List.of(Encoding.MILNER, Encoding.BUFFERED, Encoding.INTERNAL, Encoding.OPTIMISED);

  private Systems() {}

  static Limits traces(int depth) {
    return new Limits(300, 5_000, depth);
  }

  /** The encoding as it is, in the system in which the theory holds of it. */
  static TransitionSystem of(Term term, Encoding encoding) {
    return of(term, encoding, encoding.isInternal() ? Lts.PI : Lts.LOCAL);
  }

  static TransitionSystem of(Term term, Encoding encoding, Lts lts) {
    return TransitionSystem.ofEncoded(
        Encoder.encode(term, encoding, Order.LEFT, Name.free("p")), Sorts.byValue("p"), lts);
  }

  static Verdict trees(Term left, Term right, Relation relation) {
    return new TreeCheck(left, right, relation, TREES).verdict();
  }
}
