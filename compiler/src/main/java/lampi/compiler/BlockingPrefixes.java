package lampi.compiler;

import java.util.BitSet;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Finds the prefixes at which a thread that waits for ever makes a run stuck. The others are idle,
 * or are messages with nothing after them. The checker is told of them by their places in written
 * order, which lowering keeps.
 */
public final class BlockingPrefixes extends Rewriter {
  private final BitSet blocking = new BitSet();
  private int prefixes;

  /** Whether the code at hand is a branch of an idle choice. */
  private boolean inIdleChoice;

  private BlockingPrefixes() {}

  /** The program must be as lowering gave it. */
  public static BitSet of(IrProgram program) {
    BlockingPrefixes search = new BlockingPrefixes();
    search.rewrite(program);
    return search.blocking;
  }

  @Override
  public Code send(Code.Send code) {
    count(!code.idle() && !Code.isNothing(code.next()), code.next());
    return code;
  }

  @Override
  public Code receive(Code.Receive code) {
    count(code.mode() == Code.Receive.Mode.ONCE, code.body());
    return code;
  }

  @Override
  public Code choose(Code.Choose code) {
    boolean outer = inIdleChoice;
    inIdleChoice |= code.idle();
    code.branches().forEach(this::rewrite);
    inIdleChoice = outer;
    return code;
  }

  private void count(boolean blocks, Code next) {
    boolean outer = inIdleChoice;
    blocking.set(prefixes++, blocks && !inIdleChoice);
    inIdleChoice = false;
    rewrite(next);
    inIdleChoice = outer;
  }
}
