package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Runs the {@link Simplifier} on every computation of a program. One round exposes work for the
 * next, as when a function that was passed as an argument turns out to have only one call. So a
 * small program gets several rounds, and a very large one fewer.
 */
public final class Inlining extends Rewriter {
  private static final int MOST_ROUNDS = 8;

  /** A further round begins only if the rounds so far have read less code than this. */
  private static final int MOST_WORK = 30_000;

  private final Simplifier simplifier;

  private Inlining(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  public static IrProgram run(IrProgram program) {
    IrProgram code = program;
    for (int round = 1, work = 0; ; round++) {
      Occurrences occurrences = Occurrences.in(code);
      work += occurrences.size();
      Simplifier simplifier = new Simplifier(occurrences, code.hasSimpleTriggers());
      code = new Inlining(simplifier).round(code);
      if (!simplifier.hasInlined() || round == MOST_ROUNDS || work >= MOST_WORK) {
        return code;
      }
      code = DeadCodeRemoval.run(code);
    }
  }

  private IrProgram round(IrProgram program) {
    List<IrFunction> functions = simplifier.group(program.functions());
    List<IrConstant> constants = new ArrayList<>();
    for (IrConstant constant : program.constants()) {
      constants.add(constant.withBody(rewrite(constant.body())));
    }
    Code main = program.main();
    return program.with(
        constants,
        functions,
        program.isComputation() ? simplifier.inOwnBlock(main) : rewrite(main));
  }

  /** Processes stay as they are, apart from the functions that they define. */
  @Override
  public Code define(Code.Define code) {
    List<IrFunction> functions = simplifier.group(code.functions());
    Code body = rewrite(code.body());
    return functions.isEmpty() ? body : new Code.Define(functions, body);
  }
}
