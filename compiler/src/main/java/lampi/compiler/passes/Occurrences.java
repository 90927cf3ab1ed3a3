package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/** Finds out how each name of a computation is used. A use of an alias counts for the name. */
final class Occurrences extends Rewriter {
  /** The uses of one name. */
  static final class Usage {
    int count;

    /** How many of the uses call it. */
    int calls;

    /** Whether a use is in a process, or in a function that may run often for one binding. */
    boolean isRepeated;

    /** Whether a function of its own group uses it. */
    boolean isRecursive;

    /** For a function, the calls and values that its body computes, without inner functions. */
    int ownSize;

    /** For a function, its size with the inner functions. */
    int size;

    private final int depth;
    private boolean inOwnGroup;

    private Usage(int depth) {
      this.depth = depth;
    }

    /** Whether its definition can move to its use, and then be made no more often. */
    boolean isUsedOnce() {
      return count == 1 && !isRepeated;
    }
  }

  private final Map<Name, Usage> usages = new HashMap<>();

  /** The functions around the code at hand, not counting thunks. */
  private int depth;

  private boolean inProcess;
  private int ownSize;
  private int size;

  static Occurrences in(IrProgram program) {
    Occurrences found = new Occurrences();
    found.group(program.functions());
    found.inProcess = true;
    program.constants().forEach(constant -> found.rewrite(constant.body()));
    found.inProcess = !program.isComputation();
    found.rewrite(program.main());
    return found;
  }

  /** Adds the names of a function that a pass has made. */
  void add(IrFunction function) {
    group(List.of(function));
  }

  /** The name must be bound in a computation, or be that of a function. */
  Usage of(Name name) {
    return requireNonNull(usages.get(name));
  }

  /** The size of all the code that it has read. */
  int size() {
    return size;
  }

  @Override
  protected Name bind(Name name) {
    usages.put(name, new Usage(depth));
    return name;
  }

  @Override
  protected Expression use(Name name) {
    Usage usage = usages.get(name);
    if (usage != null) {
      usage.count++;
      usage.isRepeated |= inProcess || depth != usage.depth;
      usage.isRecursive |= usage.inOwnGroup;
    }
    return name;
  }

  private void group(List<IrFunction> group) {
    for (IrFunction function : group) {
      of(bind(function.name())).inOwnGroup = true;
    }
    for (IrFunction function : group) {
      function(function);
    }
    for (IrFunction function : group) {
      of(function.name()).inOwnGroup = false;
    }
  }

  @Override
  protected IrFunction function(IrFunction function) {
    boolean wasInProcess = inProcess;
    int outerSize = ownSize;
    int start = size++;
    int deeper = function.isThunk() ? 0 : 1;
    inProcess = false;
    ownSize = 0;
    depth += deeper;
    super.function(function);
    depth -= deeper;
    of(function.name()).ownSize = ownSize;
    of(function.name()).size = size - start;
    ownSize = outerSize;
    inProcess = wasInProcess;
    return function;
  }

  @Override
  public Code define(Code.Define code) {
    group(code.functions());
    return rewrite(code.body());
  }

  @Override
  public Code let(Code.Let code) {
    Usage aliased =
        code.value() instanceof Code.Return answer && answer.value() instanceof Name name
            ? usages.get(name)
            : null;
    if (aliased == null) {
      rewrite(code.value());
      bind(code.name());
    } else {
      usages.put(code.name(), aliased);
    }
    return rewrite(code.body());
  }

  @Override
  public Code call(Code.Call code) {
    Usage callee = code.callee() instanceof Name name ? usages.get(name) : null;
    if (callee != null) {
      callee.calls++;
    }
    count();
    return super.call(code);
  }

  @Override
  public Code answer(Code.Return code) {
    count();
    return super.answer(code);
  }

  private void count() {
    ownSize++;
    size++;
  }
}
