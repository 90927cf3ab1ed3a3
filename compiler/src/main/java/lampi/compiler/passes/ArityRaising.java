package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Gives a function the parameters of the abstractions that it answers with, if every caller applies
 * the answer at once. A loop in a state monad is such a function:
 *
 * <pre>{@code
 * loop n = if n == 0 then \s k. k s else \s k. loop (n - 1) (s + n) k
 * }</pre>
 *
 * <p>With the parameters s and k it makes no closure, and its recursion is a jump. Only the
 * definition changes here. {@link Inlining} then joins each call with the one that follows it.
 */
public final class ArityRaising extends Rewriter {
  /** How many parameters each function gets. */
  private final Map<Name, Integer> raised;

  private ArityRaising(Map<Name, Integer> raised) {
    this.raised = raised;
  }

  public static IrProgram run(IrProgram program) {
    Candidates candidates = new Candidates();
    candidates.declare(program.functions());
    candidates.rewrite(program);
    Map<Name, Integer> raised = candidates.confirmed(program);
    return raised.isEmpty() ? program : Inlining.run(new ArityRaising(raised).rewrite(program));
  }

  @Override
  protected IrFunction function(IrFunction function) {
    IrFunction it = super.function(function);
    int count = raised.getOrDefault(it.name(), 0);
    if (count == 0) {
      return it;
    }
    List<Name> more = Stream.generate(() -> Name.fresh("x")).limit(count).toList();
    List<Code.Site> sites = Collections.nCopies(count, new Code.Site(it.name().text(), Span.NONE));
    Code body =
        withEnds(
            it.body(),
            end -> {
              Name answer = Name.fresh("v");
              return new Code.Let(answer, end, new Code.Call(answer, List.copyOf(more), sites));
            });
    return IrFunction.curried(
        it.name(), Stream.concat(it.parameters().stream(), more.stream()).toList(), body);
  }

  /** The computation with a change to each call or return in which it can end. */
  private static Code withEnds(Code code, UnaryOperator<Code> change) {
    if (code instanceof Code.Let it) {
      return new Code.Let(it.name(), it.value(), withEnds(it.body(), change));
    } else if (code instanceof Code.Define it) {
      return new Code.Define(it.functions(), withEnds(it.body(), change));
    } else if (code instanceof Code.If it) {
      return new Code.If(
          it.condition(),
          withEnds(it.consequent(), change),
          withEnds(it.alternative(), change),
          it.span());
    } else if (code instanceof Code.Case it) {
      List<Code.Arm> arms = new ArrayList<>();
      it.arms().forEach(arm -> arms.add(new Code.Arm(arm.pattern(), withEnds(arm.body(), change))));
      return new Code.Case(it.subject(), arms, it.span());
    }
    return change.apply(code);
  }

  /** Finds the functions that choose among abstractions, and the calls that apply the answer. */
  private static final class Candidates extends Rewriter {
    private final Map<Expression, IrFunction> abstractions = new HashMap<>();
    private final List<IrFunction> branching = new ArrayList<>();

    /** For each function, the full calls that are at once followed by a call of their answer. */
    private final Map<Expression, List<Code.Call>> followers = new HashMap<>();

    void declare(List<IrFunction> functions) {
      for (IrFunction function : functions) {
        if (function.isAbstraction()) {
          abstractions.put(function.name(), function);
          Code end = Block.endOf(function.body());
          if (end instanceof Code.If || end instanceof Code.Case) {
            branching.add(function);
          }
        }
      }
    }

    @Override
    public Code define(Code.Define code) {
      declare(code.functions());
      return super.define(code);
    }

    @Override
    public Code let(Code.Let code) {
      Code next = code.body();
      while (next instanceof Code.Define define) {
        next = define.body();
      }
      if (code.value() instanceof Code.Call call
          && isFull(call)
          && (next instanceof Code.Let let ? let.value() : next) instanceof Code.Call follower
          && follower.callee().equals(code.name())
          && follower.isApplication()) {
        followers.computeIfAbsent(call.callee(), any -> new ArrayList<>()).add(follower);
      }
      return super.let(code);
    }

    private boolean isFull(Code.Call call) {
      IrFunction callee = abstractions.get(call.callee());
      return callee != null
          && call.isApplication()
          && call.arguments().size() == callee.parameters().size();
    }

    Map<Name, Integer> confirmed(IrProgram program) {
      branching.removeIf(function -> !followers.containsKey(function.name()));
      Map<Name, Integer> raised = new HashMap<>();
      if (!branching.isEmpty()) {
        Occurrences occurrences = Occurrences.in(program);
        branching.forEach(function -> raised.put(function.name(), further(function, occurrences)));
        raised.values().removeIf(count -> count == 0);
      }
      return raised;
    }

    /** How many more arguments every caller has, and every answer takes without going wrong. */
    private int further(IrFunction function, Occurrences occurrences) {
      int count = IrFunction.MOST_CURRIED - function.parameters().size();
      int calls = 0;
      for (Code.Call follower : requireNonNull(followers.get(function.name()))) {
        boolean isOnlyUse = occurrences.of((Name) follower.callee()).count == 1;
        count = isOnlyUse ? Math.min(count, follower.arguments().size()) : 0;
        calls++;
      }
      List<Code> ends = new ArrayList<>();
      withEnds(
          function.body(),
          end -> {
            ends.add(end);
            return end;
          });
      for (Code end : ends) {
        IrFunction answer = end instanceof Code.Return it ? abstractions.get(it.value()) : null;
        if (end instanceof Code.Call call
            && call.callee().equals(function.name())
            && isFull(call)) {
          calls++;
        } else {
          count = answer == null ? 0 : Math.min(count, answer.parameters().size());
        }
      }
      return calls == occurrences.of(function.name()).count ? count : 0;
    }
  }
}
