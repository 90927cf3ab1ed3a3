package lampi.encoder.reduction;

import lampi.calculus.data.Cons;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The list cells that {@code ::} and {@code ++} make under a lazy strategy. */
final class LazyLists {
  private static final Name LEFT = Name.fresh("left");
  private static final Name RIGHT = Name.fresh("right");

  private LazyLists() {}

  /** {@code M :: N}, with neither evaluated. */
  static Cons cons(Term.Operation cons, @Nullable EnvironmentCell environment) {
    Object head = StructureParts.part(new Closure(cons.left(), environment, false));
    if (cons.right() instanceof Term.Literal it && it.datum().kind() == ValueKind.LIST) {
      return new Cons(head, it.datum().value());
    }
    EnvironmentCell tail = StructureParts.cell(new Closure(cons.right(), environment, false));
    tail.tailOf = cons;
    return new Cons(head, tail);
  }

  /** {@code (h :: t) ++ N} is {@code h :: (t ++ N)}. */
  static Cons append(Cons left, Term.Operation append, @Nullable EnvironmentCell environment) {
    Span span = append.span();
    // Every cell shares the one binding of N, so that no chain of them grows with the list.
    EnvironmentCell right =
        append.right() instanceof Term.Variable x && x.name().equals(RIGHT)
            ? EnvironmentCell.find(environment, RIGHT)
            : new EnvironmentCell(
                RIGHT, new Closure(append.right(), environment, false), null, false);
    EnvironmentCell both =
        new EnvironmentCell(LEFT, StructureParts.closure(left.tail, span), right, false);
    Term rest =
        new Term.Operation(
            Operator.APPEND, new Term.Variable(LEFT, span), new Term.Variable(RIGHT, span), span);
    return new Cons(left.head, StructureParts.cell(new Closure(rest, both, false)));
  }
}
