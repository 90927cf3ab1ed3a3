package lampi.compiler.ir;

import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * A function that only passes some values, its fields, to one of its parameters. Programs without
 * native data make their pairs, lists and trees so: {@code \empty more. more h t} is a list cell,
 * and {@code \empty more. empty} is the empty list.
 */
public record Constructor(Shape shape, List<Expression> fields) {
  /** Returns null if the function does anything else. */
  public static @Nullable Constructor of(IrFunction function) {
    if (!function.isAbstraction()) {
      return null;
    } else if (function.body() instanceof Code.Return answer) {
      return of(function, answer.value(), List.of());
    }
    return function.body() instanceof Code.Call call && call.isApplication()
        ? of(function, call.callee(), call.arguments())
        : null;
  }

  private static @Nullable Constructor of(
      IrFunction function, Expression selected, List<Expression> fields) {
    List<Name> parameters = function.parameters();
    for (Expression field : fields) {
      if (!field.isAtom() || (field instanceof Name name && parameters.contains(name))) {
        return null;
      }
    }
    int index = selected instanceof Name name ? parameters.indexOf(name) : -1;
    return index < 0
        ? null
        : new Constructor(new Shape(parameters.size(), index, fields.size()), fields);
  }
}
