package lampi.encoder;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.Desugaring;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Term;

/**
 * Milner's encoding of {@code let definitions in []}, where a π process stands in the hole. The
 * hole is written as the term {@code hole f g}, so that the definitions f and g count as used.
 */
public final class DefinitionEncoding extends MilnerEncoding {
  private final Name hole = Name.fresh("hole");
  private final List<Name> used;
  private final Function<List<Name>, Process> user;

  private DefinitionEncoding(List<Name> used, Function<List<Name>, Process> user) {
    super(EvaluationOrder.LEFT);
    this.used = used;
    this.user = user;
  }

  /**
   * A process that evaluates and serves definitions, and then goes on as their user.
   *
   * @param used the variables that the user needs, at least one
   * @param close puts around a term the definitions that it reaches
   * @param user makes the user from the name that holds the value of each used variable
   */
  public static Process around(
      List<Name> used, UnaryOperator<Term> close, Function<List<Name>, Process> user) {
    return DeepStack.call(() -> new DefinitionEncoding(used, user).around(close));
  }

  private Process around(UnaryOperator<Term> close) {
    Term body = new Term.Variable(hole, Span.NONE);
    for (Name variable : used) {
      body = new Term.Application(body, new Term.Variable(variable, Span.NONE), Span.NONE);
    }
    return encode(Desugaring.of(close.apply(body), Strategy.VALUE), Name.fresh("unused"));
  }

  @Override
  Process application(Term.Application call, Name p) {
    return isHole(call)
        ? user.apply(used.stream().map(this::channel).toList())
        : super.application(call, p);
  }

  /** Only generated calls have no place, so a call from a text is told apart at once. */
  private boolean isHole(Term.Application call) {
    Term head = call;
    while (head instanceof Term.Application inner && !inner.span().isKnown()) {
      head = inner.function();
    }
    return head instanceof Term.Variable variable && variable.name().equals(hole);
  }
}
