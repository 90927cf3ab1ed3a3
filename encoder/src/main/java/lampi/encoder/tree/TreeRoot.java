package lampi.encoder.tree;

import lampi.calculus.data.Undefined;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import lampi.calculus.syntax.Operator;
import lampi.encoder.tree.NamelessTerm.Kind;

/**
 * The root of a term's Eager Tree: what the term has become after so many steps.
 *
 * @param period for a term that diverges, the steps in which the focus of {@code term} comes back
 *     in evaluation position
 */
public record TreeRoot(Shape shape, Redex term, long steps, long period) {
  /** What can be said of a term. */
  public enum Shape {
    /** A variable, an abstraction or a literal. */
    VALUE,
    /** E[x V] */
    CALL,
    /** It is proved never to stop. */
    DIVERGES,
    /** An operator or a conditional waits for the value of a variable. */
    OPAQUE,
    /** It goes wrong. */
    WRONG,
    /** The limit came first. */
    UNFINISHED
  }

  /**
   * Reduces a term for at most {@code maxSteps}, and while the nodes stay within {@code maxSize}.
   *
   * <p>If a redex R reduces to E[R], it does so for ever. To detect this, one redex at a time is
   * remembered and compared with the later ones. It is replaced when it yields a value, or when it
   * has been remembered for twice as many steps as the one before.
   */
  public static TreeRoot of(Redex start, NamelessTerms nodes, long maxSteps, long maxSize) {
    Redex term = start;
    Redex watched = null;
    long since = 0;
    long watchSteps = 1;
    for (long steps = 0; ; steps++) {
      NamelessTerm reduct = nodes.contract(term.focus());
      if (reduct == null) {
        return new TreeRoot(shape(term.focus()), term, steps, 0);
      }
      if (watched != null && watched.focus().equals(term.focus())) {
        return new TreeRoot(Shape.DIVERGES, watched, since, steps - since);
      }
      if (steps >= maxSteps || nodes.size() > maxSize) {
        return new TreeRoot(Shape.UNFINISHED, term, steps, 0);
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      if (watched == null || steps - since >= watchSteps) {
        watchSteps *= watched == null ? 1 : 2;
        watched = term;
        since = steps;
      }
      if (reduct.isValue() && term.context().depth() == watched.context().depth()) {
        watched = null;
      }
      term = nodes.plug(term.context(), reduct);
    }
  }

  private static Shape shape(NamelessTerm focus) {
    return switch (focus.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION -> Shape.VALUE;
      case APPLICATION -> focus.part(0).kind() == Kind.FREE ? Shape.CALL : Shape.WRONG;
      case CONDITIONAL -> focus.part(0).kind() == Kind.FREE ? Shape.OPAQUE : Shape.WRONG;
      case OPERATION ->
          focus.part(0).kind() == Kind.FREE || focus.part(1).kind() == Kind.FREE
              ? Shape.OPAQUE
              : Shape.WRONG;
      case HOLE -> throw new IllegalArgumentException("a hole is never in focus");
    };
  }

  /** The value, or the application, operation or conditional that cannot step. */
  public NamelessTerm focus() {
    return term.focus();
  }

  /** In a few words, given the names of the variables: "calls f". */
  public String describe(Function<NamelessTerm, String> names) {
    NamelessTerm focus = focus();
    return switch (shape) {
      case VALUE -> "is " + value(focus, names);
      case CALL -> "calls " + names.apply(focus.part(0));
      case DIVERGES -> "diverges";
      case OPAQUE -> "computes `" + computation(names) + "` on an unknown value";
      case WRONG -> "goes wrong (" + fault(names) + ")";
      case UNFINISHED -> "has not stopped after " + steps + " steps";
    };
  }

  /** The operation or the test that waits. */
  String computation(Function<NamelessTerm, String> names) {
    NamelessTerm focus = focus();
    String first = value(focus.part(0), names);
    return switch (focus.kind()) {
      case CONDITIONAL -> "if " + first;
      case OPERATION -> first + " " + focus.operator().symbol() + " " + value(focus.part(1), names);
      case FREE, BOUND, LITERAL, ABSTRACTION, APPLICATION, HOLE ->
          throw new IllegalStateException(focus.kind() + " computes nothing");
    };
  }

  private String fault(Function<NamelessTerm, String> names) {
    NamelessTerm focus = focus();
    if (focus.kind() == Kind.APPLICATION) {
      return focus.part(0).datum() + " is applied";
    }
    if (focus.kind() == Kind.OPERATION
        && focus.part(0).kind() == Kind.LITERAL
        && focus.part(1).kind() == Kind.LITERAL) {
      try {
        focus.operator().apply(focus.part(0).datum(), focus.part(1).datum());
      } catch (Undefined e) {
        return Objects.requireNonNull(e.getMessage());
      }
    }
    return computation(names);
  }

  static String value(NamelessTerm value, Function<NamelessTerm, String> names) {
    return switch (value.kind()) {
      case FREE -> names.apply(value);
      case LITERAL -> value.datum().toString();
      case ABSTRACTION -> "a function";
      case BOUND, APPLICATION, OPERATION, CONDITIONAL, HOLE ->
          throw new IllegalArgumentException(value.kind() + " is no closed value");
    };
  }
}
