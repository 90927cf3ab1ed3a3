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
  /** The most parameters of a curried function. */
  public static final int MOST_CURRIED = 16;

  /** When the body runs. Only the first two kinds have parameters. */
  public enum Kind {
    /** {@code !name(parameters, k). body}: the body runs for each message. */
    FUNCTION,
    /** Takes two parameters or more, one in each message, and runs the body for the last. */
    CURRIED,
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

  /** A function that takes these parameters one at a time. */
  public static IrFunction curried(Name name, List<Name> parameters, Code body) {
    return new IrFunction(
        name, parameters.size() > 1 ? Kind.CURRIED : Kind.FUNCTION, parameters, body);
  }

  /** Whether it answers without parameters, and computes that answer at most once. */
  public boolean isThunk() {
    return kind != Kind.FUNCTION && kind != Kind.CURRIED;
  }

  /** Whether each message to it has one argument, as for a λ-abstraction. */
  public boolean isAbstraction() {
    return kind == Kind.CURRIED || parameters.size() == 1;
  }

  public IrFunction withBody(Code changed) {
    return new IrFunction(name, kind, parameters, changed);
  }

  /** The other trigger that this one asks, if that is all it does. */
  public @Nullable Name askedTrigger() {
    return parameters.isEmpty()
            && body instanceof Code.Call call
            && call.arguments().isEmpty()
            && call.callee() instanceof Name callee
            && !callee.equals(name)
        ? callee
        : null;
  }

  /**
   * If this function only defines an abstraction and returns it, as {@code \x. \y. M} does, returns
   * that inner function. Otherwise returns null.
   */
  public @Nullable IrFunction answeredFunction() {
    return body instanceof Code.Define define
            && define.functions().size() == 1
            && define.functions().get(0).isAbstraction()
            && define.body() instanceof Code.Return answer
            && answer.value().equals(define.functions().get(0).name())
        ? define.functions().get(0)
        : null;
  }
}
