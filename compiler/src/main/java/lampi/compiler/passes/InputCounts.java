package lampi.compiler.passes;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/** Counts, for each name, the inputs that receive on it. */
final class InputCounts extends Rewriter {
  private final Map<Name, Integer> counts = new HashMap<>();

  InputCounts(IrProgram program) {
    rewrite(program);
  }

  int of(Name name) {
    return counts.getOrDefault(name, 0);
  }

  @Override
  public Code receive(Code.Receive code) {
    counts.put(code.channel(), of(code.channel()) + 1);
    return rewrite(code.body());
  }
}
