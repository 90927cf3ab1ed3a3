package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code let g = f(a) in g(b)} into one call {@code f'(a, b)}, where f does nothing but
 * answer with the next function. The new function f' takes over the innermost body, and f stays for
 * the callers that give it its arguments one at a time.
 */
public final class Uncurrying extends Rewriter {
  private static final int MOST_PARAMETERS = 8;

  /** A function and those that it answers with, outermost first. */
  private static final class Chain {
    final List<IrFunction> functions = new ArrayList<>();

    /** The name of the function that takes all arguments at once, if some call needs it. */
    @Nullable Name uncurried;
  }

  /** A curried function that has been given these arguments so far. */
  private record Partial(Chain chain, List<Expression> arguments) {
    boolean isSaturated() {
      return arguments.size() == chain.functions.size();
    }
  }

  private final Map<Name, Integer> uses = new HashMap<>();
  private final Map<Name, Partial> partials = new HashMap<>();

  private Uncurrying() {}

  public static IrProgram run(IrProgram program) {
    Uncurrying pass = new Uncurrying();
    new Rewriter() {
      @Override
      protected Expression use(Name name) {
        pass.uses.put(name, pass.uses.getOrDefault(name, 0) + 1);
        return name;
      }
    }.rewrite(program);
    program.functions().forEach(pass::declare);
    IrProgram rewritten = pass.rewrite(program);
    return rewritten.with(
        rewritten.constants(), pass.withUncurried(rewritten.functions()), rewritten.main());
  }

  @Override
  public Code define(Code.Define code) {
    code.functions().forEach(this::declare);
    Code.Define rewritten = (Code.Define) super.define(code);
    return new Code.Define(withUncurried(rewritten.functions()), rewritten.body());
  }

  /**
   * Records the chain of curried functions that begins with this one, if there is one. The chain
   * stops before an inner function that has any use besides being returned by the function around
   * it.
   */
  private void declare(IrFunction function) {
    Chain chain = new Chain();
    IrFunction next = function.parameters().size() == 1 ? function : null;
    while (next != null && chain.functions.size() < MOST_PARAMETERS) {
      chain.functions.add(next);
      next = next.answeredFunction();
      next = next != null && uses.getOrDefault(next.name(), 0) == 1 ? next : null;
    }
    if (chain.functions.size() > 1) {
      partials.put(function.name(), new Partial(chain, List.of()));
    }
  }

  /**
   * If the call applies a curried function, returns that function with all the arguments that it
   * has after the call. Otherwise returns null.
   */
  private @Nullable Partial applied(Code.Call call) {
    Partial before = call.callee() instanceof Name callee ? partials.get(callee) : null;
    if (before == null || call.arguments().size() != 1) {
      return null;
    }
    List<Expression> arguments = new ArrayList<>(before.arguments());
    arguments.addAll(call.arguments());
    return new Partial(before.chain(), arguments);
  }

  @Override
  public Code let(Code.Let code) {
    if (code.value() instanceof Code.Call call) {
      Partial partial = applied(call);
      if (partial != null && !partial.isSaturated() && call.arguments().get(0).isAtom()) {
        partials.put(code.name(), partial);
        Code total =
            new Code.Call(call.callee(), call.arguments(), true, call.channel(), call.span());
        return new Code.Let(code.name(), total, rewrite(code.body()));
      }
    }
    return super.let(code);
  }

  @Override
  public Code call(Code.Call code) {
    Partial partial = applied(code);
    if (partial == null || !partial.isSaturated()) {
      return code;
    }
    Chain chain = partial.chain();
    if (chain.uncurried == null) {
      chain.uncurried = Name.fresh(chain.functions.get(0).name().text() + "'");
    }
    return new Code.Call(chain.uncurried, partial.arguments(), false, code.channel(), code.span());
  }

  private List<IrFunction> withUncurried(List<IrFunction> functions) {
    List<IrFunction> all = new ArrayList<>();
    for (IrFunction function : functions) {
      Partial declared = partials.get(function.name());
      Name uncurried = declared == null ? null : declared.chain().uncurried;
      if (declared == null || uncurried == null) {
        all.add(function);
      } else {
        split(function, declared.chain().functions.size(), uncurried, all);
      }
    }
    return all;
  }

  /** Adds the uncurried function, and a curried one that only collects the arguments for it. */
  private static void split(IrFunction curried, int arity, Name uncurried, List<IrFunction> all) {
    List<IrFunction> chain = new ArrayList<>(List.of(curried));
    while (chain.size() < arity) {
      chain.add(requireNonNull(chain.get(chain.size() - 1).answeredFunction()));
    }
    List<Name> parameters = new ArrayList<>();
    List<Name> copies = new ArrayList<>();
    for (IrFunction function : chain) {
      parameters.add(function.parameters().get(0));
      copies.add(Name.fresh(function.parameters().get(0).text()));
    }
    Code body = new Code.Call(uncurried, List.copyOf(copies), false, uncurried.text(), Span.NONE);
    for (int i = arity - 1; i > 0; i--) {
      Name name = chain.get(i).name();
      body =
          new Code.Define(
              List.of(function(name, List.of(copies.get(i)), body)), new Code.Return(name));
    }
    all.add(function(curried.name(), List.of(copies.get(0)), body));
    all.add(function(uncurried, parameters, chain.get(arity - 1).body()));
  }

  private static IrFunction function(Name name, List<Name> parameters, Code body) {
    return new IrFunction(name, IrFunction.Kind.FUNCTION, parameters, body);
  }
}
