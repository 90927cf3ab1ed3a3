package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Finds the functions that use no name from outside themselves, except the names of other such
 * functions. Every function starts as closed. A use of any other name opens all the functions that
 * stand between the use and the name's binder, and then the uses of their names are treated
 * likewise. Each function is opened once, so the search is close to linear.
 */
final class ClosedFunctions extends Rewriter {
  /** The body of one function, or the main computation. */
  private static final class Body {
    final int depth;

    /** The bodies in which this function's name is used. */
    final List<Body> users = new ArrayList<>(2);

    /**
     * The enclosing body. Once this body is open, the field may point further out, past bodies that
     * are open too, so that later searches skip them.
     */
    Body outer = this;

    boolean open;

    Body(int depth) {
      this.depth = depth;
    }
  }

  private final Map<Name, Body> functions = new HashMap<>();

  /** The depth of the body that binds each name. A free name has the depth 0. */
  private final Map<Name, Integer> binders = new HashMap<>();

  private final Deque<Body> opened = new ArrayDeque<>();
  private Body current = new Body(0);

  private ClosedFunctions() {}

  static Set<Name> in(IrProgram program) {
    ClosedFunctions search = new ClosedFunctions();
    search.declare(program.functions());
    search.rewrite(program);
    for (Body body = search.opened.poll(); body != null; body = search.opened.poll()) {
      for (Body user : body.users) {
        search.openUpTo(body.depth - 1, user);
      }
    }
    search.functions.values().removeIf(body -> body.open);
    return search.functions.keySet();
  }

  private void declare(List<IrFunction> group) {
    for (IrFunction function : group) {
      Body body = new Body(current.depth + 1);
      body.outer = current;
      functions.put(function.name(), body);
      if (function.kind() == IrFunction.Kind.THUNK || function.kind() == IrFunction.Kind.FORWARD) {
        openUpTo(current.depth, body);
      }
    }
  }

  /** Opens this body and those around it that are deeper than the binder. */
  private void openUpTo(int binderDepth, Body innermost) {
    Body end = innermost;
    for (; end.depth > binderDepth; end = end.outer) {
      if (!end.open) {
        end.open = true;
        opened.add(end);
      }
    }
    for (Body body = innermost; body != end; ) {
      Body next = body.outer;
      body.outer = end;
      body = next;
    }
  }

  @Override
  protected Expression use(Name name) {
    Body function = functions.get(name);
    if (function == null) {
      openUpTo(binders.getOrDefault(name, 0), current);
    } else {
      function.users.add(current);
    }
    return name;
  }

  @Override
  protected IrFunction function(IrFunction function) {
    Body outer = current;
    current = requireNonNull(functions.get(function.name()));
    super.function(function);
    current = outer;
    return function;
  }

  @Override
  public Code define(Code.Define code) {
    declare(code.functions());
    return super.define(code);
  }

  @Override
  protected Name bind(Name name) {
    binders.put(name, current.depth);
    return name;
  }
}
