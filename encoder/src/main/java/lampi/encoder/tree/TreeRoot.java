package lampi.encoder.tree;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValuePrinter;
import lampi.encoder.tree.NamelessTerm.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The root of a term's Eager Tree: what the term has become after so many steps.
 *
 * @param period for a term that diverges, the steps in which the focus of {@code term} comes back
 *     in evaluation position
 */
public record TreeRoot(Shape shape, Redex term, long steps, long period) {
  /** A text or a structure is cut after so many characters. */
  private static final int LONGEST_VALUE = 1000;

  /** What can be said of a term. */
  public enum Shape {
    /** A variable, an abstraction, a literal or a structure of values. */
    VALUE,
    /** E[x V] */
    CALL,
    /** It is proved never to stop. */
    DIVERGES,
    /**
     * An operator, a primitive, a conditional or a {@code case} waits for the value of a variable.
     */
    OPAQUE,
    /**
     * The first part of an {@code @both} has no value, and the second may act before or beside it.
     */
    PARALLEL,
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
    return of(start, nodes, nodes::contract, maxSteps, maxSize);
  }

  /** The same with a rule that knows more of the free variables, and so takes more steps. */
  public static TreeRoot of(
      Redex start,
      NamelessTerms nodes,
      Function<NamelessTerm, @Nullable NamelessTerm> rule,
      long maxSteps,
      long maxSize) {
    Redex term = start;
    Redex watched = null;
    long since = 0;
    long watchSteps = 1;
    for (long steps = 0; ; steps++) {
      NamelessTerm reduct = rule.apply(term.focus());
      if (reduct == null) {
        return new TreeRoot(
            term.context().isParallel() ? Shape.PARALLEL : shape(term.focus()), term, steps, 0);
      }
      if (watched != null && watched.focus().equals(term.focus())) {
        return term.context().isParallel()
            ? new TreeRoot(Shape.PARALLEL, term, steps, 0)
            : new TreeRoot(Shape.DIVERGES, watched, since, steps - since);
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
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE -> Shape.VALUE;
      case APPLICATION -> focus.part(0).kind() == Kind.FREE ? Shape.CALL : Shape.WRONG;
      case CONDITIONAL -> focus.part(0).kind() == Kind.FREE ? Shape.OPAQUE : Shape.WRONG;
      case OPERATION, BUILTIN, CASE -> DataRules.waits(focus) ? Shape.OPAQUE : Shape.WRONG;
      case HOLE -> throw new IllegalArgumentException("a hole is never in focus");
    };
  }

  /** The root of a term that reaches this one's start in so many steps. */
  public TreeRoot after(long earlierSteps) {
    return new TreeRoot(shape, term, earlierSteps + steps, period);
  }

  /** The value, or the form that cannot step. */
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
      case PARALLEL -> "runs the parts of `@both` side by side";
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
      case CASE -> "case " + first;
      case BUILTIN -> {
        StringBuilder call = new StringBuilder(focus.primitive().opening());
        for (int i = 0; i < focus.size(); i++) {
          call.append(focus.primitive().separator(i)).append(value(focus.part(i), names));
        }
        yield call + focus.primitive().closing();
      }
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE, APPLICATION, HOLE ->
          throw new IllegalStateException(focus.kind() + " computes nothing");
    };
  }

  private String fault(Function<NamelessTerm, String> names) {
    NamelessTerm focus = focus();
    if (focus.kind() == Kind.APPLICATION) {
      return value(focus.part(0), names) + " is applied";
    }
    // An operation on a function is clearer as it is written.
    boolean hasCause =
        focus.kind() == Kind.OPERATION
            ? focus.part(0).kind() == Kind.LITERAL && focus.part(1).kind() == Kind.LITERAL
            : focus.kind() == Kind.BUILTIN;
    if (hasCause) {
      try {
        DataRules.result(focus);
      } catch (Undefined e) {
        return e.cause();
      }
    }
    return focus.kind() == Kind.CASE
        ? value(focus.part(0), names) + " fits no pattern"
        : computation(names);
  }

  static String value(NamelessTerm value, Function<NamelessTerm, String> names) {
    return switch (value.kind()) {
      case FREE -> names.apply(value);
      case LITERAL, STRUCTURE ->
          ValuePrinter.print(
              value.value(),
              name -> value((NamelessTerm) name, names),
              value.value() instanceof Number ? Integer.MAX_VALUE : LONGEST_VALUE);
      case ABSTRACTION -> "a function";
      case BOUND, APPLICATION, OPERATION, CONDITIONAL, BUILTIN, CASE, HOLE ->
          throw new IllegalArgumentException(value.kind() + " is no closed value");
    };
  }
}
