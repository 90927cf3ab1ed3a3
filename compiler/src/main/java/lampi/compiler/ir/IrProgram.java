package lampi.compiler.ir;

import java.util.List;
import lampi.calculus.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * A whole program in the intermediate language.
 *
 * @param free the free names of the source, in the order of their first use
 * @param comparesNames whether some match may have a name on both of its sides
 * @param hasSimpleTriggers whether one trigger may stand for another with the same answer, and an
 *     abstraction for a trigger that hands it out. An abstraction then answers a message without
 *     arguments with itself.
 * @param functions the functions that use no names but each other's, and so are made only once
 * @param result null if {@code main} is a process; otherwise {@code main} is a computation, and its
 *     value is sent on this free name
 */
public record IrProgram(
    List<Name> free,
    boolean comparesNames,
    boolean hasSimpleTriggers,
    List<IrConstant> constants,
    List<IrFunction> functions,
    Code main,
    @Nullable Name result) {

  /** Whether the whole program is one computation. */
  public boolean isComputation() {
    return result != null;
  }

  public IrProgram with(List<IrConstant> constants, List<IrFunction> functions, Code main) {
    return new IrProgram(
        free, comparesNames, hasSimpleTriggers, constants, functions, main, result);
  }

  public IrProgram withSimpleTriggers() {
    return new IrProgram(free, comparesNames, true, constants, functions, main, result);
  }
}
