package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.Constructor;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;
import lampi.compiler.ir.Shape;

/**
 * Finds the calls that take apart data which are encoded as functions, such as {@code xs 0 (\h t.
 * M)}, and tests the callee for each {@link Constructor} of the program that suits the arguments:
 *
 * <pre>{@code
 * if xs is constructor 2 of 2 (h, t) then M
 * else if xs is constructor 1 of 2 () then 0
 * else xs(0)(\h t. M)
 * }</pre>
 *
 * <p>So the abstraction is not made, and a recursion through it becomes a plain recursion or a
 * loop. The call is still there for any other callee, so a wrong guess only costs the tests.
 */
public final class ConstructorDispatch extends Rewriter {
  /** An abstraction that is larger than this is called from its arm, and not copied. */
  private static final int LARGEST_COPY = 400;

  private final Occurrences occurrences;
  private final Map<Expression, IrFunction> functions = new HashMap<>();

  /** The shapes of the program's constructors by their number of parameters, the largest first. */
  private final NavigableMap<Integer, Map<Integer, Shape>> shapes = new TreeMap<>();

  /** How much more code may be copied. */
  private int budget;

  private boolean hasChanged;

  private ConstructorDispatch(IrProgram program) {
    occurrences = Occurrences.in(program);
    budget = 4000 + occurrences.size() / 4;
    new Rewriter() {
      @Override
      protected IrFunction function(IrFunction function) {
        declare(function);
        return super.function(function);
      }
    }.rewrite(program);
  }

  public static IrProgram run(IrProgram program) {
    ConstructorDispatch pass = new ConstructorDispatch(program);
    IrProgram rewritten = pass.shapes.isEmpty() ? program : pass.rewrite(program);
    return pass.hasChanged ? Inlining.run(rewritten) : program;
  }

  private void declare(IrFunction function) {
    functions.put(function.name(), function);
    Constructor constructor = Constructor.of(function);
    if (constructor != null) {
      Shape shape = constructor.shape();
      shapes.computeIfAbsent(shape.parameters(), n -> new TreeMap<>()).put(shape.code(), shape);
    }
  }

  @Override
  public Code call(Code.Call call) {
    if (!call.isApplication()
        || functions.containsKey(call.callee())
        || !call.arguments().stream().allMatch(Expression::isAtom)) {
      return call;
    }
    List<Shape> best = List.of();
    for (Map<Integer, Shape> family : shapes.headMap(call.arguments().size(), true).values()) {
      List<Shape> arms = arms(call, family.values());
      best = arms.size() >= best.size() ? arms : best;
    }
    if (best.isEmpty()) {
      return call;
    }
    hasChanged = true;
    Code code = withCopies(call);
    for (Shape shape : best) {
      code = arm(call, shape, code);
    }
    return code;
  }

  /**
   * For each argument, the constructor that is most likely meant to select it. There are none
   * unless an abstraction takes just the fields of its constructor.
   */
  private List<Shape> arms(Code.Call call, Collection<Shape> family) {
    Map<Integer, Shape> arms = new TreeMap<>();
    boolean isLikely = false;
    for (Shape shape : family) {
      IrFunction handler = functions.get(call.arguments().get(shape.selected()));
      int arity = handler != null && handler.isAbstraction() ? handler.parameters().size() : 0;
      int further = call.arguments().size() - shape.parameters();
      Shape rival = arms.get(shape.selected());
      boolean isRivalExact = rival != null && rival.fields() + further == arity;
      if (shape.fields() <= arity && !isRivalExact) {
        arms.put(shape.selected(), shape);
        isLikely |=
            shape.fields() > 0
                && shape.parameters() + shape.fields() > 2
                && (shape.fields() == arity || shape.fields() + further == arity);
      }
    }
    List<Shape> found = new ArrayList<>(isLikely ? arms.values() : List.of());
    found.sort(Comparator.comparing(shape -> shape.fields() > 0));
    return found;
  }

  /** The call with a copy of each abstraction that has no other use, which frees the original. */
  private Code withCopies(Code.Call call) {
    Block copies = new Block();
    List<Expression> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      IrFunction handler = functions.get(argument);
      if (handler != null
          && handler.isAbstraction()
          && isWorthCopying(occurrences.of(handler.name()))) {
        IrFunction copy = new Renaming().copy(handler);
        copies.define(List.of(copy));
        arguments.add(copy.name());
      } else {
        arguments.add(argument);
      }
    }
    return copies.around(new Code.Call(call.callee(), arguments, call.sites()));
  }

  private boolean isWorthCopying(Occurrences.Usage usage) {
    if (!usage.isUsedOnce() || usage.size > Math.min(LARGEST_COPY, budget)) {
      return false;
    }
    budget -= usage.size;
    return true;
  }

  private static Code arm(Code.Call call, Shape shape, Code otherwise) {
    List<Name> fields = Stream.generate(() -> Name.fresh("field")).limit(shape.fields()).toList();
    int count = call.arguments().size();
    List<Expression> arguments = new ArrayList<>(fields);
    List<Code.Site> sites =
        new ArrayList<>(Collections.nCopies(fields.size(), call.sites().get(shape.selected())));
    arguments.addAll(call.arguments().subList(shape.parameters(), count));
    sites.addAll(call.sites().subList(shape.parameters(), count));
    Expression handler = call.arguments().get(shape.selected());
    Code body =
        arguments.isEmpty() ? new Code.Return(handler) : new Code.Call(handler, arguments, sites);
    return new Code.Inspect(call.callee(), shape, fields, body, otherwise);
  }
}
