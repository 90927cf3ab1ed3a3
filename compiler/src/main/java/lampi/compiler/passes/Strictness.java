package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Lets callers evaluate an argument that a lazy function would ask for before it does anything
 * else. The function is split into a <i>worker</i>, which takes the value, and a wrapper for the
 * callers that are not known. {@link Inlining} then needs no thunk for the argument, and compiled
 * code can keep a number unboxed. The order of evaluation stays exactly as it was.
 *
 * <p>Only a function that ends in a test or a value is split. One that only makes calls would gain
 * little. A program by name is left alone, since it evaluates an argument at each use.
 */
public final class Strictness extends Rewriter {
  /** A worker, with the asks that its callers now make, in order. */
  private record Worker(IrFunction original, Name name, List<Code.Let> asks) {}

  private final Map<Expression, Worker> workers = new HashMap<>();
  private boolean hasThunks;

  private Strictness() {}

  public static IrProgram run(IrProgram program) {
    if (!program.hasSimpleTriggers() || !program.isComputation()) {
      return program;
    }
    Strictness pass = new Strictness();
    program.functions().forEach(pass::declare);
    IrProgram code = pass.rewrite(program);
    return pass.workers.isEmpty() || !pass.hasThunks
        ? program
        : Inlining.run(code.with(code.constants(), pass.split(code.functions()), code.main()));
  }

  @Override
  public Code define(Code.Define code) {
    code.functions().forEach(this::declare);
    return new Code.Define(split(functions(code.functions())), rewrite(code.body()));
  }

  private void declare(IrFunction function) {
    hasThunks |= function.kind() == IrFunction.Kind.THUNK;
    List<Code.Let> asks = new ArrayList<>();
    Set<Expression> unasked = new HashSet<>(function.parameters());
    Code rest = function.body();
    while (rest instanceof Code.Let let
        && let.value() instanceof Code.Call ask
        && ask.arguments().isEmpty()
        && unasked.remove(ask.callee())) {
      asks.add(let);
      rest = let.body();
    }
    boolean computes = !(Block.endOf(rest) instanceof Code.Call);
    if (function.isAbstraction() && !asks.isEmpty() && computes) {
      workers.put(
          function.name(), new Worker(function, Name.fresh(function.name().text() + "'"), asks));
    }
  }

  @Override
  public Code call(Code.Call code) {
    Worker worker = workers.get(code.callee());
    if (worker == null
        || !code.isApplication()
        || code.arguments().size() != worker.original().parameters().size()
        || !code.arguments().stream().allMatch(Expression::isAtom)) {
      return code;
    }
    Block block = new Block();
    List<Expression> arguments = new ArrayList<>(code.arguments());
    for (Code.Let ask : worker.asks()) {
      Code.Call call = (Code.Call) ask.value();
      int position = worker.original().parameters().indexOf((Name) call.callee());
      Name value = Name.fresh(ask.name().text());
      block.let(value, new Code.Call(arguments.get(position), List.of(), call.sites()));
      arguments.set(position, value);
    }
    return block.around(new Code.Call(worker.name(), arguments, code.sites()));
  }

  private List<IrFunction> split(List<IrFunction> functions) {
    List<IrFunction> all = new ArrayList<>();
    for (IrFunction function : functions) {
      Worker worker = workers.get(function.name());
      all.addAll(
          worker == null
              ? List.of(function)
              : List.of(worker(function, worker), wrapper(function)));
    }
    return all;
  }

  /** Each parameter that is now a value gets a ready thunk, for the uses that remain. */
  private static IrFunction worker(IrFunction function, Worker worker) {
    List<Name> parameters = new ArrayList<>(function.parameters());
    Block triggers = new Block();
    Code body = function.body();
    for (Code.Let ask : worker.asks()) {
      Name trigger = (Name) ((Code.Call) ask.value()).callee();
      parameters.set(parameters.indexOf(trigger), ask.name());
      triggers.define(
          List.of(
              new IrFunction(
                  trigger, IrFunction.Kind.READY, List.of(), new Code.Return(ask.name()))));
      body = ((Code.Let) body).body();
    }
    return IrFunction.curried(worker.name(), parameters, triggers.around(body));
  }

  private IrFunction wrapper(IrFunction function) {
    List<Name> parameters =
        function.parameters().stream().map(it -> Name.fresh(it.text())).toList();
    List<Code.Site> sites =
        Collections.nCopies(parameters.size(), new Code.Site(function.name().text(), Span.NONE));
    return IrFunction.curried(
        function.name(),
        parameters,
        call(new Code.Call(function.name(), List.copyOf(parameters), sites)));
  }
}
