package lampi.compiler.passes;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/** Counts, for each name, the inputs that receive on it. It does not copy the commonest forms. */
final class InputCounts extends Rewriter {
  private final Map<Name, Integer> counts = new HashMap<>();

  /** Whether the program has a static link, or an output that something follows. */
  boolean mayHaveLinks;

  InputCounts(IrProgram program) {
    rewrite(program);
  }

  int of(Name name) {
    return counts.getOrDefault(name, 0);
  }

  @Override
  public Code receive(Code.Receive code) {
    counts.put(code.channel(), of(code.channel()) + 1);
    mayHaveLinks |= code.link() != null;
    return rewrite(code.body());
  }

  @Override
  public Code send(Code.Send code) {
    mayHaveLinks |= !Code.isNothing(code.next());
    return rewrite(code.next());
  }

  @Override
  public Code restrict(Code.Restrict code) {
    return rewrite(code.body());
  }

  @Override
  public Code parallel(Code.Parallel code) {
    for (int i = 0; i < code.parts().size(); i++) {
      rewrite(code.parts().get(i));
    }
    return code;
  }
}
