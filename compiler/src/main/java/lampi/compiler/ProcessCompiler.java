package lampi.compiler;

import java.util.List;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.IrVerifier;

/** Lowers a process to the intermediate language, and runs the passes that are sound for it. */
public final class ProcessCompiler {
  /** The tests set this property, so that every program they compile is verified at each stage. */
  private static final boolean VERIFIES = Boolean.getBoolean("lampi-verify-passes");

  private ProcessCompiler() {}

  public static IrProgram compile(PiProgram program, Fidelity fidelity) {
    return compile(program, fidelity, List.of(Pass.values()));
  }

  /** Runs only these passes, and of them only those that are sound. */
  public static IrProgram compile(PiProgram program, Fidelity fidelity, List<Pass> passes) {
    return DeepStack.call(
        () -> {
          IrProgram code = checked(Lowering.of(program));
          Fidelity enough =
              fidelity == Fidelity.NAMES && onlyAnswers(code) ? Fidelity.FUNCTIONS : fidelity;
          for (Pass pass : passes) {
            code = pass.isSoundAt(enough) ? checked(pass.apply(code)) : code;
          }
          return code;
        });
  }

  /**
   * A context that compares names could notice a removed link. If the process only sends one result
   * on its one public name, there is nothing to compare, so every pass may run.
   */
  private static boolean onlyAnswers(IrProgram code) {
    return code.free().size() == 1
        && Pass.WHOLE_PROGRAM
            .apply(Pass.REMOVE_LINKS.apply(Pass.FIND_LINKS.apply(code)))
            .isComputation();
  }

  private static IrProgram checked(IrProgram code) {
    return VERIFIES ? IrVerifier.verify(code) : code;
  }
}
