package lampi.compiler.passes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Removes the steps that only pass a value on. A name that is bound to a name or a literal is
 * replaced by that, and so is the call of a ready thunk. Bindings that stand inside the value of
 * another binding are moved in front of it, so that later passes see one flat sequence.
 */
public final class Inlining extends Rewriter {
  private final Map<Name, Expression> substitution = new HashMap<>();
  private final Map<Name, Expression> readyValues = new HashMap<>();

  private Inlining() {}

  public static IrProgram run(IrProgram program) {
    return new Inlining().rewrite(program);
  }

  @Override
  protected Expression use(Name name) {
    return substitution.getOrDefault(name, name);
  }

  @Override
  protected IrFunction function(IrFunction function) {
    Code body = rewrite(function.body());
    boolean noLongerAsks =
        function.kind() == IrFunction.Kind.FORWARD && body instanceof Code.Return;
    return noLongerAsks
        ? new IrFunction(function.name(), IrFunction.Kind.READY, List.of(), body)
        : function.withBody(body);
  }

  @Override
  public Code call(Code.Call code) {
    Expression ready =
        code.arguments().isEmpty() && value(code.callee()) instanceof Name callee
            ? readyValues.get(callee)
            : null;
    return ready == null ? super.call(code) : new Code.Return(ready);
  }

  @Override
  public Code define(Code.Define code) {
    return flattened(code);
  }

  @Override
  public Code let(Code.Let code) {
    return flattened(code);
  }

  @Override
  public Code fork(Code.Fork code) {
    return flattened(code);
  }

  private Code flattened(Code code) {
    Deque<UnaryOperator<Code>> bindings = new ArrayDeque<>();
    Code result = collect(code, bindings);
    while (!bindings.isEmpty()) {
      result = bindings.pop().apply(result);
    }
    return result;
  }

  /** Pushes each binding that the code begins with, and gives what follows the last. */
  private Code collect(Code code, Deque<UnaryOperator<Code>> bindings) {
    Code rest = code;
    while (true) {
      if (rest instanceof Code.Define define) {
        for (IrFunction function : define.functions()) {
          if (function.kind() == IrFunction.Kind.READY) {
            readyValues.put(function.name(), value(((Code.Return) function.body()).value()));
          }
        }
        List<IrFunction> functions = functions(define.functions());
        bindings.push(body -> new Code.Define(functions, body));
        rest = define.body();
      } else if (rest instanceof Code.Fork fork) {
        Code branch = rewrite(fork.branch());
        bindings.push(body -> new Code.Fork(fork.handle(), branch, body));
        rest = fork.body();
      } else if (rest instanceof Code.Let let) {
        Code value = collect(let.value(), bindings);
        if (value instanceof Code.Return answer && answer.value().isAtom()) {
          substitution.put(let.name(), answer.value());
        } else {
          bindings.push(body -> new Code.Let(let.name(), value, body));
        }
        rest = let.body();
      } else {
        return rewrite(rest);
      }
    }
  }
}
