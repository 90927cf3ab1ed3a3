package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import org.jspecify.annotations.Nullable;

/**
 * A flat sequence of bindings, each a {@code Let}, a {@code Define}, a {@code Fork} or a {@code
 * Case} with one arm.
 */
final class Block {
  /** The bodies that these have are of no account. */
  final List<Code> bindings = new ArrayList<>();

  /** Whether a computation answers at once, and cannot go wrong. */
  static boolean isTotal(Code computation) {
    return computation instanceof Code.Return answer
        && answer.value() instanceof Expression.Builtin call
        && (call.primitive() == Primitive.TUPLE || call.primitive() == Primitive.LIST)
        && call.arguments().stream().allMatch(Expression::isAtom);
  }

  /** The code under a {@code Let}, a {@code Define} or a {@code Fork}, or else null. */
  static @Nullable Code bodyOf(Code code) {
    if (code instanceof Code.Let let) {
      return let.body();
    } else if (code instanceof Code.Define define) {
      return define.body();
    }
    return code instanceof Code.Fork fork ? fork.body() : null;
  }

  /** What follows all the bindings that the code begins with. */
  static Code endOf(Code code) {
    Code end = code;
    for (Code body = bodyOf(end); body != null; body = bodyOf(end)) {
      end = body;
    }
    return end;
  }

  void let(Name name, Code value) {
    bindings.add(new Code.Let(name, value, Code.NOTHING));
  }

  void define(List<IrFunction> functions) {
    if (!functions.isEmpty()) {
      bindings.add(new Code.Define(functions, Code.NOTHING));
    }
  }

  void fork(Name handle, Code branch) {
    bindings.add(new Code.Fork(handle, branch, Code.NOTHING));
  }

  void match(Expression subject, Pattern pattern, Span span) {
    bindings.add(new Code.Case(subject, List.of(new Code.Arm(pattern, Code.NOTHING)), span));
  }

  /** Whether it computes nothing. */
  boolean onlyDefines() {
    for (Code binding : bindings) {
      if (!(binding instanceof Code.Define)) {
        return false;
      }
    }
    return true;
  }

  /** The bindings in front of this code. A last value that is only returned needs no name. */
  Code around(Code end) {
    Code code = end;
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Code binding = bindings.get(i);
      if (binding instanceof Code.Let let) {
        boolean isResult =
            code instanceof Code.Return answer
                && answer.value().equals(let.name())
                && !(let.value() instanceof Code.Join);
        code = isResult ? let.value() : new Code.Let(let.name(), let.value(), code);
      } else if (binding instanceof Code.Case it) {
        code =
            new Code.Case(
                it.subject(), List.of(new Code.Arm(it.arms().get(0).pattern(), code)), it.span());
      } else if (binding instanceof Code.Fork fork) {
        code = new Code.Fork(fork.handle(), fork.branch(), code);
      } else {
        code = new Code.Define(((Code.Define) binding).functions(), code);
      }
    }
    return code;
  }
}
