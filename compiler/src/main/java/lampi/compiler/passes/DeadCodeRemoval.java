package lampi.compiler.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Drops the functions and the constants that nothing uses, and the tuples that nothing uses. It
 * reads each body before the bindings in front of it, and a definition only once it has found a
 * use.
 */
public final class DeadCodeRemoval extends Rewriter {
  private final Set<Name> used = new HashSet<>();
  private final Map<Name, IrFunction> kept = new HashMap<>();

  /** For each function that has no use yet, what to do at the first. */
  private final Map<Name, Runnable> unused = new HashMap<>();

  private final Map<String, IrConstant> unusedConstants = new HashMap<>();
  private final Deque<IrConstant> unreadConstants = new ArrayDeque<>();

  private DeadCodeRemoval() {}

  public static IrProgram run(IrProgram program) {
    DeadCodeRemoval pass = new DeadCodeRemoval();
    program.constants().forEach(constant -> pass.unusedConstants.put(constant.name(), constant));
    Deque<IrFunction> unread = pass.declare(program.functions());
    Code main = pass.rewrite(program.main());
    Map<String, Code> bodies = new HashMap<>();
    while (!pass.unreadConstants.isEmpty()) {
      IrConstant constant = pass.unreadConstants.remove();
      bodies.put(constant.name(), pass.rewrite(constant.body()));
    }
    List<IrConstant> constants = new ArrayList<>();
    for (IrConstant constant : program.constants()) {
      Code body = bodies.get(constant.name());
      if (body != null) {
        constants.add(constant.withBody(body));
      }
    }
    return program.with(constants, pass.live(program.functions(), unread), main);
  }

  @Override
  protected Expression use(Name name) {
    Runnable firstUse = used.add(name) ? unused.remove(name) : null;
    if (firstUse != null) {
      firstUse.run();
    }
    return name;
  }

  @Override
  public Code unfold(Code.Unfold code) {
    IrConstant constant = unusedConstants.remove(code.constant());
    if (constant != null) {
      unreadConstants.add(constant);
    }
    return super.unfold(code);
  }

  @Override
  public Code define(Code.Define code) {
    Deque<IrFunction> unread = declare(code.functions());
    Code body = rewrite(code.body());
    List<IrFunction> live = live(code.functions(), unread);
    return live.isEmpty() ? body : new Code.Define(live, body);
  }

  /**
   * Marks the functions of the group as unused. Returns a queue, to which each of them is added
   * when its first use is found.
   */
  private Deque<IrFunction> declare(List<IrFunction> group) {
    Deque<IrFunction> unread = new ArrayDeque<>(group.size());
    for (IrFunction function : group) {
      unused.put(function.name(), () -> unread.add(function));
    }
    return unread;
  }

  private List<IrFunction> live(List<IrFunction> group, Deque<IrFunction> unread) {
    for (IrFunction next = unread.poll(); next != null; next = unread.poll()) {
      kept.put(next.name(), function(next));
    }
    List<IrFunction> live = new ArrayList<>();
    for (IrFunction function : group) {
      IrFunction rewritten = kept.remove(function.name());
      if (rewritten != null) {
        live.add(rewritten);
      }
    }
    return live;
  }

  @Override
  public Code let(Code.Let code) {
    Code body = rewrite(code.body());
    boolean dead = !used.contains(code.name()) && Block.isTotal(code.value());
    return dead ? body : new Code.Let(code.name(), rewrite(code.value()), body);
  }
}
