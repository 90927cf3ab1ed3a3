package lampi.calculus.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Lists the names in an expression without recursion, as it may nest too deeply for the stack. */
final class ExpressionNames implements Expression.Visitor<List<Expression>> {
  private final List<Name> names = new ArrayList<>();

  private ExpressionNames() {}

  static List<Name> of(Expression root) {
    ExpressionNames search = new ExpressionNames();
    Deque<Expression> todo = new ArrayDeque<>(4);
    for (Expression next = root; next != null; next = todo.poll()) {
      List<Expression> parts = next.accept(search);
      for (int i = parts.size() - 1; i >= 0; i--) {
        todo.push(parts.get(i));
      }
    }
    return search.names;
  }

  @Override
  public List<Expression> name(Name name) {
    names.add(name);
    return List.of();
  }

  @Override
  public List<Expression> datum(Datum datum) {
    return List.of();
  }

  @Override
  public List<Expression> operation(Expression.Operation operation) {
    return List.of(operation.left(), operation.right());
  }

  @Override
  public List<Expression> isData(Expression.IsData test) {
    return List.of(test.name());
  }

  @Override
  public List<Expression> builtin(Expression.Builtin call) {
    return call.arguments();
  }
}
