package lampi.runtime.assembler;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.compiler.ProcessCompiler;
import lampi.compiler.ir.IrProgram;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * A program that is ready to run. It holds nothing of any run, so runs may share it.
 *
 * @param main a process or, if {@code result} is not null, a function without parameters
 * @param result the free name that gets the answer of a program that is one computation
 * @param free the texts of the free names, in the order in which instructions count them
 * @param freeInputs the free names on which the process itself has an input
 * @param comparesNames whether a match could tell a function from a copy of it
 * @param hasThunks whether a routine is a thunk. A thunk must not be copied, so such a program
 *     stays on one node.
 * @param hasWorkToShare whether a routine has a branch that another worker could take
 * @param places the restrictions, prefixes and calls, by their indices
 */
public record Executable(
    Routine main,
    @Nullable String result,
    List<String> free,
    Set<String> freeInputs,
    boolean comparesNames,
    boolean hasThunks,
    boolean hasWorkToShare,
    List<Place> places,
    RoutineTable routines) {

  /** Compiles a process with these passes, and assembles it into a table from this supplier. */
  public static Executable of(
      PiProgram process, Fidelity fidelity, List<Pass> passes, Supplier<RoutineTable> tables) {
    return DeepStack.call(
        () -> {
          try {
            IrProgram code = ProcessCompiler.compile(process, fidelity, passes);
            return Assembler.assemble(code, tables.get(), fidelity);
          } catch (CaptureBudget.Exceeded e) {
            IrProgram literal = ProcessCompiler.compile(process, Fidelity.LITERAL);
            return Assembler.assembleChained(literal, tables.get());
          }
        });
  }
}
