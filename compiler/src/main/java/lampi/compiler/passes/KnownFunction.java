package lampi.compiler.passes;

import java.util.BitSet;
import lampi.compiler.ir.IrFunction;
import org.jspecify.annotations.Nullable;

/** A function or a thunk that the {@link Simplifier} has defined. */
final class KnownFunction {
  /** Until the function has been simplified, only its name, kind and parameters are valid. */
  IrFunction definition;

  boolean isSimplified;

  /** Whether its simplified body uses a function that was not simplified by then, or itself. */
  boolean isRecursive;

  int size;

  /** The parameters that it may be specialised to. They are found when they are first needed. */
  @Nullable BitSet staticParameters;

  KnownFunction(IrFunction definition) {
    this.definition = definition;
  }

  int arity() {
    return definition.parameters().size();
  }
}
