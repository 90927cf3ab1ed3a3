package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.Rewriter;

/**
 * Copies a recursive function for some of its arguments. A parameter is <i>static</i> if every
 * recursive call passes it on unchanged, as {@code map} does with its function. The copy has the
 * argument in place of that parameter, so it calls a known function, which may be inlined in turn.
 */
final class Specialisation extends Renaming {
  private final IrFunction original;
  private final BitSet fixed;
  private final Name name;

  private Specialisation(IrFunction original, BitSet fixed) {
    this.original = original;
    this.fixed = fixed;
    name = Name.fresh(original.name().text());
  }

  /** The static parameters of a curried function that it calls, or passes to another function. */
  static BitSet staticParameters(IrFunction function) {
    List<Name> parameters = function.parameters();
    BitSet changing = new BitSet();
    BitSet wanted = new BitSet();
    new Rewriter() {
      @Override
      public Code call(Code.Call code) {
        boolean recurs = recurs(code, function);
        for (int i = 0; i < parameters.size(); i++) {
          Name parameter = parameters.get(i);
          if (recurs && !code.arguments().get(i).equals(parameter)) {
            changing.set(i);
          } else if (code.callee().equals(parameter)
              || (!recurs && code.arguments().contains(parameter))) {
            wanted.set(i);
          }
        }
        return code;
      }
    }.rewrite(function.body());
    wanted.andNot(changing);
    return wanted;
  }

  private static boolean recurs(Code.Call call, IrFunction function) {
    return call.callee().equals(function.name())
        && call.isCurried()
        && call.arguments().size() >= function.parameters().size();
  }

  /** A copy without the fixed parameters, for a call that has these arguments. */
  static IrFunction of(IrFunction function, BitSet fixed, List<Expression> arguments) {
    Specialisation copy = new Specialisation(function, fixed);
    List<Name> parameters = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Name parameter = function.parameters().get(i);
      if (fixed.get(i)) {
        copy.replacements.put(parameter, arguments.get(i));
      } else {
        parameters.add(copy.bind(parameter));
      }
    }
    return IrFunction.curried(copy.name, parameters, copy.rewrite(function.body()));
  }

  /** The call with another callee, and without the fixed arguments. */
  static Code.Call redirected(Code.Call call, Name callee, BitSet fixed) {
    return new Code.Call(callee, without(fixed, call.arguments()), without(fixed, call.sites()));
  }

  private static <T> List<T> without(BitSet positions, List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> !positions.get(i))
        .mapToObj(all::get)
        .toList();
  }

  @Override
  public Code call(Code.Call code) {
    return super.call(recurs(code, original) ? redirected(code, name, fixed) : code);
  }
}
