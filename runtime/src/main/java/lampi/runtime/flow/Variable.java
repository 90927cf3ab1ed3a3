package lampi.runtime.flow;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Name;
import org.jspecify.annotations.Nullable;

/** A value in a handler's body, with what is known of it before the run. */
final class Variable {
  /** A curried handler that has had some of its arguments. */
  record Partial(Handler handler, List<Variable> arguments) {}

  /** The value itself, if it is a literal or a closure that every run shares. */
  @Nullable Object constant;

  /** The handler that serves this name. */
  @Nullable Handler handler;

  @Nullable Partial partial;

  /** The name outside the functional code that this stands for. */
  @Nullable Name outside;

  /** All that a curried handler has been given, after this message; null for any other callee. */
  @Nullable Partial given(List<Variable> arguments) {
    if (arguments.size() != 1) {
      return null;
    }
    if (partial != null) {
      List<Variable> all = new ArrayList<>(partial.arguments());
      all.addAll(arguments);
      return new Partial(partial.handler(), all);
    }
    return handler != null && handler.curried > 1 ? new Partial(handler, arguments) : null;
  }
}
