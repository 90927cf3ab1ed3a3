package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Moves each function that depends on nothing of the run to the top of the program, where it is
 * made once. A thunk that has yet to compute its answer stays, or runs would share its work. After
 * hoisting, names that were different are the same name, which a match could notice. So this pass
 * leaves alone a program that compares names.
 */
public final class Hoisting extends Rewriter {
  private final Set<Name> hoistable;
  private final List<IrFunction> hoisted = new ArrayList<>();

  private Hoisting(Set<Name> hoistable) {
    this.hoistable = hoistable;
  }

  public static IrProgram run(IrProgram program) {
    if (program.comparesNames()) {
      return program;
    }
    Hoisting pass = new Hoisting(ClosedFunctions.in(program));
    IrProgram rest = pass.rewrite(program);
    pass.hoisted.addAll(rest.functions());
    return rest.with(rest.constants(), pass.hoisted, rest.main());
  }

  @Override
  public Code define(Code.Define code) {
    List<IrFunction> staying = new ArrayList<>();
    for (IrFunction function : functions(code.functions())) {
      (hoistable.contains(function.name()) ? hoisted : staying).add(function);
    }
    Code body = rewrite(code.body());
    return staying.isEmpty() ? body : new Code.Define(staying, body);
  }
}
