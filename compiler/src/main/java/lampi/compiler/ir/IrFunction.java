package lampi.compiler.ir;

import java.util.List;
import lampi.calculus.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * A name together with its only server, which answers each message once and does nothing else.
 *
 * @param parameters the values of a message, without the continuation
 * @param body a computation
 */
public record IrFunction(Name name, Kind kind, List<Name> parameters, Code body) {
  /** How often the body runs. Only a {@code FUNCTION} has parameters. */
  public enum Kind {
    /** {@code !name(parameters, k). body}: the body runs for each message. */
    FUNCTION,
    /** The body runs for the first message, and later messages get the same answer. */
    THUNK,
    /** A thunk whose body only returns a name or a literal, so it is made with its answer. */
    READY,
    /**
     * A thunk whose body only asks another name for its value. If that name is a thunk too, one
     * thunk can serve for both.
     */
    FORWARD
  }

  public IrFunction withBody(Code changed) {
    return new IrFunction(name, kind, parameters, changed);
  }

  /**
   * If this function only defines a function of one parameter and returns it, as {@code \x. \y. M}
   * does, returns that inner function. Otherwise returns null.
   */
  public @Nullable IrFunction answeredFunction() {
    return body instanceof Code.Define define
            && define.functions().size() == 1
            && define.functions().get(0).parameters().size() == 1
            && define.body() instanceof Code.Return answer
            && answer.value().equals(define.functions().get(0).name())
        ? define.functions().get(0)
        : null;
  }
}
