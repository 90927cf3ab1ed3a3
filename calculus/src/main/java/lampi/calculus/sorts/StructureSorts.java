package lampi.calculus.sorts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import lampi.calculus.data.ValueKind;
import lampi.calculus.sorts.SortInference.Variable;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;

/**
 * Follows names into structures and out of them, so that the local transition system knows which
 * messages a link to such a name forwards. This comes after the checks and refuses nothing: the
 * tuples {@code (:get, reply)} and {@code (:stop, done)} may well hold names of different arities.
 */
final class StructureSorts {
  /** An expression, and the variable of the place where its value goes. */
  private record Placed(Expression value, Variable place) {}

  private final SortInference inference;
  private final Deque<Placed> todo = new ArrayDeque<>();

  StructureSorts(SortInference inference) {
    this.inference = inference;
  }

  /** Notes an expression for {@link #solve}. Nothing is unified until then. */
  void place(Expression value, Variable place) {
    todo.add(new Placed(value, place));
  }

  void solve(List<Process.Case> cases) {
    for (Process.Case it : cases) {
      Variable subject = variable(it.subject());
      it.arms().forEach(arm -> match(arm.pattern(), subject));
    }
    for (Placed next = todo.poll(); next != null; next = todo.poll()) {
      if (next.value() instanceof Name name) {
        inference.unify(inference.variable(name), next.place());
      } else if (next.value() instanceof Expression.Builtin call) {
        apply(call, next.place());
      } else if (next.value() instanceof Expression.Operation it && it.operator().groupsRight()) {
        Variable list = next.place();
        place(it.left(), it.operator() == Operator.CONS ? list.part(Slot.ELEMENT) : list);
        place(it.right(), list);
      }
    }
  }

  private Variable variable(Expression value) {
    Variable variable = new Variable();
    place(value, variable);
    return variable;
  }

  private void match(Pattern pattern, Variable subject) {
    if (pattern instanceof Pattern.Binder binder) {
      place(binder.name(), subject);
    } else if (pattern instanceof Pattern.Compound compound) {
      List<Pattern> parts = compound.parts();
      for (int i = 0; i < parts.size(); i++) {
        if (compound.kind() == ValueKind.LIST) {
          match(parts.get(i), i == 0 ? subject.part(Slot.ELEMENT) : subject);
        } else {
          boolean isMap = compound.kind() == ValueKind.MAP;
          match(parts.get(i), subject.part(isMap ? Slot.MAP_VALUE : Slot.inTuple(parts.size(), i)));
        }
      }
    }
  }

  private void apply(Expression.Builtin call, Variable result) {
    List<Expression> arguments = call.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (CarriedNames.mayPassNames(call.primitive(), i)) {
        place(arguments.get(i), argument(call, i, result));
      }
    }
  }

  /** The variable of an argument whose names may get into the result. */
  private Variable argument(Expression.Builtin call, int index, Variable result) {
    return switch (call.primitive()) {
      case TUPLE, BOTH -> result.part(Slot.inTuple(call.arguments().size(), index));
      case LIST -> result.part(Slot.ELEMENT);
      case CELL -> index == 0 ? result.part(Slot.ELEMENT) : result;
      case MAP -> result.part(Slot.MAP_VALUE);
      case INSERT -> index == 1 ? result.part(Slot.MAP_VALUE) : result;
      case REMOVE, SORT, UNION -> result;
      case COMMON ->
          holding(Slot.MAP_VALUE, result.part(Slot.ELEMENT).part(Slot.inTuple(2, index)));
      case MERGE -> index < 2 ? result : holding(Slot.ELEMENT, result.part(Slot.MAP_VALUE));
      case LOOKUP, VALUES -> holding(Slot.MAP_VALUE, result.part(Slot.ELEMENT));
      case ENTRIES -> holding(Slot.MAP_VALUE, result.part(Slot.ELEMENT).part(Slot.inTuple(2, 1)));
      case FROM_ENTRIES -> pairs(result.part(Slot.MAP_VALUE));
      case GROUP -> pairs(result.part(Slot.MAP_VALUE).part(Slot.ELEMENT));
      case SORT_BY_KEY -> pairs(result.part(Slot.ELEMENT));
      default -> new Variable();
    };
  }

  /** The variable of a list of pairs with these second parts. */
  private Variable pairs(Variable second) {
    return holding(Slot.ELEMENT, holding(Slot.inTuple(2, 1), second));
  }

  private Variable holding(Slot slot, Variable part) {
    Variable whole = new Variable();
    inference.unify(whole.part(slot), part);
    return whole;
  }
}
