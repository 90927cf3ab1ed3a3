package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Removes the forks that are not worth handing to another worker. A fork stays only if both its
 * branch and the code beside it make a call, which may take long. Otherwise the branch is moved to
 * its join, and runs there.
 */
public final class ForkRemoval extends Rewriter {
  /** A branch, and the number of long calls that had been met when it was forked. */
  private record Pending(Code branch, int longCallsBefore) {}

  private final Map<Name, Pending> pending = new HashMap<>();
  private final Map<Name, Code> kept = new HashMap<>();
  private int longCalls;

  private ForkRemoval() {}

  public static IrProgram run(IrProgram program) {
    return new ForkRemoval().rewrite(program);
  }

  @Override
  protected IrFunction function(IrFunction function) {
    int outer = longCalls;
    IrFunction rewritten = super.function(function);
    longCalls = outer;
    return rewritten;
  }

  @Override
  public Code call(Code.Call code) {
    longCalls++;
    return code;
  }

  @Override
  public Code fork(Code.Fork code) {
    pending.put(code.handle(), new Pending(code.branch(), longCalls));
    Code body = rewrite(code.body());
    Code branch = kept.remove(code.handle());
    return branch == null ? body : new Code.Fork(code.handle(), branch, body);
  }

  @Override
  public Code join(Code.Join code) {
    Pending fork = requireNonNull(pending.remove(code.handle()));
    int atJoin = longCalls;
    Code branch = rewrite(fork.branch());
    if (fork.longCallsBefore() == atJoin || atJoin == longCalls) {
      return branch;
    }
    kept.put(code.handle(), branch);
    return code;
  }
}
