package lampi.runtime.flow;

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
}
