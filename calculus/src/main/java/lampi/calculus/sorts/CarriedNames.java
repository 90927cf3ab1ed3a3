package lampi.calculus.sorts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;

/**
 * Finds the names of an expression that may be in its value. In {@code (a, n + 1, @size(m))} only
 * {@code a} may.
 */
final class CarriedNames {
  private CarriedNames() {}

  /** From left to right, and with repetitions. */
  static List<Name> of(Expression value) {
    List<Name> names = new ArrayList<>(1);
    Deque<Expression> todo = new ArrayDeque<>(List.of(value));
    while (!todo.isEmpty()) {
      Expression next = todo.pop();
      if (next instanceof Name name) {
        names.add(name);
      } else if (next instanceof Expression.Operation it && makesList(it)) {
        todo.push(it.right());
        todo.push(it.left());
      } else if (next instanceof Expression.Builtin call) {
        for (int i = call.arguments().size() - 1; i >= 0; i--) {
          if (mayPassNames(call.primitive(), i)) {
            todo.push(call.arguments().get(i));
          }
        }
      }
    }
    return names;
  }

  private static boolean makesList(Expression.Operation it) {
    return switch (it.operator()) {
      case CONS -> true;
      case APPEND -> !isText(it.left()) && !isText(it.right());
      default -> false;
    };
  }

  private static boolean isText(Expression value) {
    return value instanceof Datum datum && datum.kind() == ValueKind.TEXT;
  }

  /**
   * Whether the names in the argument with this index may be in the result. Those of a key never
   * are.
   */
  static boolean mayPassNames(Primitive primitive, int argument) {
    return switch (primitive) {
      case TUPLE, LIST, BOTH, CELL, NAMES -> true;
      case SORT, SORT_BY_KEY, GROUP, ENTRIES, VALUES, FROM_ENTRIES, UNION, COMMON, MERGE -> true;
      case MAP -> argument % 2 == 1;
      case INSERT, REMOVE, LOOKUP, RENAME -> argument > 0;
      default -> false;
    };
  }
}
