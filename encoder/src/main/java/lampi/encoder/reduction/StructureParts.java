package lampi.encoder.reduction;

import java.util.List;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;

/**
 * How the evaluator holds structures. An evaluated structure is a literal whose names are cells. A
 * cell stands for each part that is not a literal: a function, a term that waits for a free
 * variable, or under a lazy strategy a term that has not been evaluated.
 */
final class StructureParts {
  /** The name of every such cell. */
  static final Name PART = Name.fresh("part");

  private StructureParts() {}

  /** A closure as operators, primitives and patterns take it. */
  static Object part(Closure closure) {
    return closure.term() instanceof Term.Literal literal ? literal.datum().value() : cell(closure);
  }

  static EnvironmentCell cell(Closure closure) {
    return new EnvironmentCell(PART, closure, null, false);
  }

  /** The closure whose value is that of a part. */
  static Closure closure(Object part, Span span) {
    if (!(part instanceof EnvironmentCell cell)) {
      return Closure.inert(new Term.Literal(new Datum(part), span));
    }
    return cell.content.evaluated()
        ? cell.content
        : new Closure(new Term.Variable(PART, cell.content.term().span()), cell, false);
  }

  /** The cells in a value, from left to right. */
  static List<Object> cells(Closure value) {
    return value.term() instanceof Term.Literal it && !Values.isData(it.datum().value())
        ? Values.names(it.datum().value())
        : List.of();
  }

  /** Whether a value is stuck on a free variable, so that no rule can use it. */
  static boolean isInert(Closure value) {
    return !(value.term() instanceof Term.Abstraction || value.term() instanceof Term.Literal);
  }

  /**
   * Whether a value is inert as far down as a demand looks. It must have been evaluated that far.
   */
  static boolean isUnknown(Closure value, Primitive.Demand demand) {
    return switch (demand) {
      case LAZY -> false;
      case SHALLOW -> isInert(value);
      case DEEP ->
          isInert(value)
              || cells(value).stream().anyMatch(cell -> isInert(((EnvironmentCell) cell).content));
    };
  }

  /** Whether a value is a list that ends in a cell. */
  static boolean hasOpenEnd(Closure value) {
    Object rest = value.term() instanceof Term.Literal it ? it.datum().value() : EmptyList.INSTANCE;
    while (rest instanceof Cons list && list.holdsNames()) {
      rest = list.tail;
    }
    return rest instanceof EnvironmentCell;
  }
}
