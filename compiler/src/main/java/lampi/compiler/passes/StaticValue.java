package lampi.compiler.passes;

import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;

/** What the {@link Simplifier} knows of the value of a computation. */
sealed interface StaticValue {
  /** A name or a literal. */
  record Atomic(Expression atom) implements StaticValue {}

  /** Code that has to run. */
  record Residual(Code code) implements StaticValue {}

  /**
   * A function or a thunk that has been neither simplified nor defined. It is passed along until it
   * reaches its one use. If that is a call, it is never made.
   */
  record Postponed(IrFunction function) implements StaticValue {}

  /** A curried function that has been given too few arguments to do anything. */
  record Partial(KnownFunction function, List<Expression> arguments, Code.Site site)
      implements StaticValue {}
}
