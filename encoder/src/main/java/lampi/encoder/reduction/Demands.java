package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Primitive.Demand;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Operator;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/**
 * How far the lazy strategies evaluate operands, as {@link Primitive#demand} says for arguments.
 */
public final class Demands {
  private Demands() {}

  /**
   * The demand on each operand. A comparison needs whole values, unless one side is a literal
   * without parts. So {@code xs == []} is safe on an endless list. The right operand of {@code ++}
   * is left lazy as well if the left one turns out to be a list.
   */
  public static Demand of(Term.Operation operation) {
    if (operation.operator() == Operator.CONS) {
      return Demand.LAZY;
    }
    boolean whole =
        operation.operator().isComparison()
            && !isScalar(operation.left())
            && !isScalar(operation.right());
    return whole ? Demand.DEEP : Demand.SHALLOW;
  }

  /** The parts that one construct puts into a structure, without looking at them. */
  public static List<Term> stored(Term term) {
    List<Term> stored = new ArrayList<>();
    if (term instanceof Term.Builtin call) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.primitive().demand(i) == Demand.LAZY) {
          stored.add(call.arguments().get(i));
        }
      }
    } else if (term instanceof Term.Operation it && it.operator() == Operator.CONS) {
      stored.addAll(Terms.parts(it));
    }
    return stored;
  }

  /** Whether a program may build a structure with a function or a lazy part inside. */
  public static boolean storesNames(Term program, Strategy strategy) {
    return Terms.anywhere(
        program,
        term ->
            stored(term).stream().anyMatch(part -> !(part instanceof Term.Literal))
                || (strategy != Strategy.VALUE && mayAppendLists(term)));
  }

  /** Whether a term is {@code M ++ N}, and its text does not show that M is no list. */
  public static boolean mayAppendLists(Term term) {
    return term instanceof Term.Operation it
        && it.operator() == Operator.APPEND
        && !(it.left() instanceof Term.Literal left && left.datum().kind() != ValueKind.LIST);
  }

  private static boolean isScalar(Term term) {
    return term instanceof Term.Literal it && !(it.datum().value() instanceof Structure);
  }
}
