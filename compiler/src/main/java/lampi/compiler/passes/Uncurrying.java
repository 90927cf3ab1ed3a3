package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;
import lampi.compiler.ir.Shape;

/**
 * Turns {@code let g = f(a) in g(b)} into the one call {@code f(a)(b)}, where f is unknown. If f
 * turns out to take both arguments, the run never makes g.
 *
 * <p>By value, code that computes b may stand between the two calls. Putting off the first call is
 * then only sound if it does nothing, which the run has to test:
 *
 * <pre>{@code
 * let g = if f takes 2 or more then 0 else f(a)
 * let b = ...
 * if f takes 2 or more then f(a)(b) else g(b)
 * }</pre>
 *
 * <p>The last line uses copies of f and a, which are 0 if the first call was made. Otherwise it
 * would keep alive what that call has finished with.
 */
public final class Uncurrying extends Rewriter {
  /** Calls in one block, each of which calls the answer of the one before. */
  private static final class Chain {
    /** The position of each call among the steps of the block. */
    final List<Integer> positions = new ArrayList<>();

    final List<Code.Call> calls = new ArrayList<>();
    Code.Call whole;

    Chain(int position, Code.Call first) {
      positions.add(position);
      calls.add(first);
      whole = first;
    }
  }

  private static final Code ZERO = new Code.Return(Datum.of(0));

  private final Occurrences occurrences;
  private final Set<Name> functions = new HashSet<>();

  private Uncurrying(Occurrences occurrences) {
    this.occurrences = occurrences;
  }

  public static IrProgram run(IrProgram program) {
    Uncurrying pass = new Uncurrying(Occurrences.in(program));
    program.functions().forEach(function -> pass.functions.add(function.name()));
    return pass.rewrite(program);
  }

  @Override
  public Code define(Code.Define code) {
    code.functions().forEach(function -> functions.add(function.name()));
    return super.define(code);
  }

  @Override
  public Code let(Code.Let code) {
    Block block = new Block();
    Code rest = code;
    for (Code body = Block.bodyOf(rest); body != null; rest = body, body = Block.bodyOf(rest)) {
      if (rest instanceof Code.Let let) {
        block.let(let.name(), rewrite(let.value()));
      } else if (rest instanceof Code.Fork fork) {
        block.fork(fork.handle(), rewrite(fork.branch()));
      } else {
        List<IrFunction> group = ((Code.Define) rest).functions();
        group.forEach(function -> functions.add(function.name()));
        block.define(functions(group));
      }
    }
    // With a name for the last computation, every call is the value of a step.
    Name result = Name.fresh("v");
    block.let(result, rewrite(rest));
    for (Chain chain : chains(block.bindings)) {
      join(chain, block.bindings);
    }
    Block joined = new Block();
    block.bindings.forEach(step -> joined.bindings.addAll(Code.parts(step)));
    return joined.around(new Code.Return(result));
  }

  /**
   * Finds the chains. Calls with no effect between them are joined, and the earlier step dropped.
   */
  private List<Chain> chains(List<Code> steps) {
    List<Chain> chains = new ArrayList<>();
    Map<Expression, Chain> byAnswer = new HashMap<>();
    int lastEffect = -1;
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i) instanceof Code.Let let
          && let.value() instanceof Code.Call call
          && joins(call)) {
        Chain chain = byAnswer.remove(call.callee());
        if (chain == null
            || chain.whole.arguments().size() + call.arguments().size() > IrFunction.MOST_CURRIED) {
          chain = new Chain(i, call);
          chains.add(chain);
        } else {
          extend(chain, i, call, lastEffect, steps);
        }
        if (i < steps.size() - 1 && occurrences.of(let.name()).count == 1) {
          byAnswer.put(let.name(), chain);
        }
      }
      boolean hasEffect =
          steps.get(i) instanceof Code.Let let
              ? !Block.isTotal(let.value())
              : steps.get(i) instanceof Code.Fork;
      lastEffect = hasEffect ? i : lastEffect;
    }
    return chains;
  }

  private boolean joins(Code.Call call) {
    return call.isApplication()
        && !functions.contains(call.callee())
        && call.arguments().stream().allMatch(Expression::isAtom);
  }

  private static void extend(
      Chain chain, int position, Code.Call call, int lastEffect, List<Code> steps) {
    int last = chain.calls.size() - 1;
    chain.whole = joined(chain.whole, call);
    if (chain.positions.get(last) == lastEffect) {
      steps.set(lastEffect, Code.NOTHING);
      chain.positions.set(last, position);
      chain.calls.set(last, joined(chain.calls.get(last), call));
    } else {
      chain.positions.add(position);
      chain.calls.add(call);
    }
  }

  private static Code.Call joined(Code.Call first, Code.Call second) {
    List<Expression> arguments = new ArrayList<>(first.arguments());
    List<Code.Site> sites = new ArrayList<>(first.sites());
    arguments.addAll(second.arguments());
    sites.addAll(second.sites());
    return new Code.Call(first.callee(), arguments, sites);
  }

  /** Replaces the steps of a chain. Several steps in the place of one stand as a parallel. */
  private static void join(Chain chain, List<Code> steps) {
    Shape shape = Shape.takingAtLeast(chain.whole.arguments().size());
    Expression callee = chain.whole.callee();
    List<Expression> arguments = new ArrayList<>();
    int last = chain.calls.size() - 1;
    for (int i = 0; i <= last; i++) {
      Code.Call call = chain.calls.get(i);
      Block step = new Block();
      callee = i == 0 && last > 0 ? keptIfPutOff(callee, callee, shape, step) : callee;
      for (Expression argument : call.arguments()) {
        arguments.add(i == last ? argument : keptIfPutOff(argument, callee, shape, step));
      }
      Code whole = i == last ? new Code.Call(callee, arguments, chain.whole.sites()) : ZERO;
      int position = chain.positions.get(i);
      step.let(
          ((Code.Let) steps.get(position)).name(),
          last == 0 ? whole : new Code.Inspect(callee, shape, List.of(), whole, call));
      steps.set(position, new Code.Parallel(step.bindings));
    }
  }

  private static Expression keptIfPutOff(
      Expression value, Expression callee, Shape shape, Block step) {
    if (!(value instanceof Name name)) {
      return value;
    }
    Name copy = Name.fresh(name.text());
    step.let(copy, new Code.Inspect(callee, shape, List.of(), new Code.Return(name), ZERO));
    return copy;
  }
}
