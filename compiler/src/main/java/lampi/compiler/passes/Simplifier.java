package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.Rewriter;
import lampi.compiler.passes.StaticValue.Atomic;
import lampi.compiler.passes.StaticValue.Partial;
import lampi.compiler.passes.StaticValue.Postponed;
import lampi.compiler.passes.StaticValue.Residual;

/**
 * One round of inlining. It reads a computation in the order in which that would run, and gives
 * what it knows of the value. What has to be left to the run is added to the present {@link Block},
 * in the same order, so a program still goes wrong at the same place.
 *
 * <p>Each piece of code is read once. A function with one use moves to that use, and any other is
 * inlined as a copy with new names. So one substitution serves for the whole program.
 */
final class Simplifier {
  /** So many operands of a long expression take as much code as a call does. */
  private static final int OPERANDS_PER_UNIT = 4;

  private final Occurrences occurrences;
  private final FunctionDefiner definer;
  private final CallSimplifier calls;
  private final ConstantFolding folding = new ConstantFolding();
  private final Operands operands = new Operands();
  private final Map<Name, StaticValue> substitution = new HashMap<>();

  Block block = new Block();

  // How many calls and values have been left to the run: in all, and in the present function.
  private int size;
  private int ownSize;

  Simplifier(Occurrences occurrences, boolean hasSimpleTriggers) {
    this.occurrences = occurrences;
    definer = new FunctionDefiner(this, occurrences, hasSimpleTriggers);
    calls = new CallSimplifier(this, definer, occurrences);
  }

  boolean hasInlined() {
    return calls.hasInlined;
  }

  int size() {
    return size;
  }

  int ownSize() {
    return ownSize;
  }

  /** Simplifies functions that may use each other, and gives those that have to be defined. */
  List<IrFunction> group(List<IrFunction> functions) {
    List<IrFunction> needed = new ArrayList<>(functions.size());
    for (IrFunction function : functions) {
      Occurrences.Usage usage = occurrences.of(function.name());
      if (usage.count == 1 && usage.calls == 1 && !function.isThunk()) {
        substitution.put(function.name(), new Postponed(function));
      } else if (usage.count > 0) {
        needed.add(function);
      }
    }
    return definer.group(needed);
  }

  /** Simplifies a computation that has its own bindings, such as an arm. */
  Code inOwnBlock(Code code) {
    Block outer = block;
    int mark = folding.mark();
    block = new Block();
    Code end = code(simplify(code));
    folding.forgetSince(mark);
    Code whole = block.around(end);
    block = outer;
    return whole;
  }

  Code functionBody(Code code) {
    Block body = new Block();
    Code end = code(functionBodyIn(body, code));
    return body.around(end);
  }

  /** Simplifies the body of a function into this block. The value is atomic or residual. */
  StaticValue functionBodyIn(Block body, Code code) {
    Block outer = block;
    int outerSize = ownSize;
    int mark = folding.mark();
    block = body;
    ownSize = 0;
    StaticValue value = simplify(code);
    value = value instanceof Residual ? value : new Atomic(atom(value));
    block = outer;
    ownSize = outerSize;
    folding.forgetSince(mark);
    return value;
  }

  /** The computation that gives a value. It counts towards the size of the code. */
  Code code(StaticValue value) {
    size++;
    return value instanceof Residual it ? it.code() : new Code.Return(atom(value));
  }

  /** A name or a literal for a value. It adds to the present block whatever that takes. */
  Expression atom(StaticValue value) {
    if (value instanceof Atomic it) {
      definer.used(it.atom());
      return it.atom();
    } else if (value instanceof Postponed it) {
      substitution.remove(it.function().name());
      return atom(new Atomic(definer.define(it.function())));
    } else if (value instanceof Partial it) {
      return definer.define(it);
    }
    Name name = Name.fresh("v");
    bind(name, value);
    return name;
  }

  /** Gives a name its value. A function stays unmade if the name has only one use. */
  void bind(Name name, StaticValue value) {
    if (value instanceof Residual it) {
      ownSize++;
      block.let(name, code(it));
      folding.bound(name, it.code());
    } else {
      substitution.put(
          name, value instanceof Atomic || mayWait(name, value) ? value : new Atomic(atom(value)));
    }
  }

  /** A thunk must not move into a function, where it would be computed again for each call. */
  private boolean mayWait(Name name, StaticValue value) {
    Occurrences.Usage usage = occurrences.of(name);
    boolean isThunk = value instanceof Postponed it && it.function().isThunk();
    return usage.count == 0
        || usage.isUsedOnce()
        || (usage.count == 1 && usage.calls == 1 && !isThunk);
  }

  StaticValue simplify(Code computation) {
    Code code = computation;
    for (Code body = Block.bodyOf(code); body != null; code = body, body = Block.bodyOf(code)) {
      DeepStack.stopIfInterrupted();
      if (code instanceof Code.Let let) {
        bind(let.name(), simplify(let.value()));
      } else if (code instanceof Code.Fork fork) {
        fork(fork);
      } else {
        define(((Code.Define) code).functions());
      }
    }
    return end(code);
  }

  private void define(List<IrFunction> functions) {
    IrFunction first = functions.get(0);
    if (functions.size() == 1 && !occurrences.of(first.name()).isRecursive) {
      bind(first.name(), new Postponed(first));
    } else {
      block.define(group(functions));
    }
  }

  /** A branch that computes nothing needs no fork. */
  private void fork(Code.Fork fork) {
    Block branch = new Block();
    StaticValue value = functionBodyIn(branch, fork.branch());
    if (value instanceof Atomic && branch.onlyDefines()) {
      block.bindings.addAll(branch.bindings);
      substitution.put(fork.handle(), value);
    } else {
      block.fork(fork.handle(), branch.around(code(value)));
    }
  }

  /** Simplifies a computation that begins with no binding. */
  private StaticValue end(Code code) {
    if (code instanceof Code.Return answer) {
      return value(answer.value());
    } else if (code instanceof Code.Call call) {
      return call(call);
    } else if (code instanceof Code.If it) {
      return conditional(it);
    } else if (code instanceof Code.Case it) {
      return cases(it);
    } else if (code instanceof Code.Inspect it) {
      return inspect(it);
    }
    return substitution.getOrDefault(((Code.Join) code).handle(), new Residual(code));
  }

  private StaticValue value(Expression expression) {
    StaticValue known = expression instanceof Name name ? substitution.get(name) : null;
    if (known != null) {
      return known;
    }
    Expression value = expression.isAtom() ? expression : expression(expression);
    return value.isAtom() ? new Atomic(value) : new Residual(new Code.Return(value));
  }

  private Expression expression(Expression expression) {
    Expression value = folding.fold(operands.replaced(expression));
    size += ConstantFolding.parts(value).size() / OPERANDS_PER_UNIT;
    return value instanceof Expression.Builtin test
            && test.primitive() == Primitive.NAME
            && definer.known(test.arguments().get(0)) != null
        ? Datum.of(true)
        : value;
  }

  private StaticValue call(Code.Call call) {
    StaticValue callee = value(call.callee());
    List<StaticValue> arguments = new ArrayList<>(call.arguments().size());
    for (Expression argument : call.arguments()) {
      arguments.add(value(argument));
    }
    return call.isApplication()
        ? calls.apply(callee, arguments, call.sites())
        : calls.send(callee, arguments, call.sites().get(0));
  }

  private StaticValue conditional(Code.If code) {
    Expression condition = expression(code.condition());
    if (condition instanceof Datum datum && datum.value() instanceof Boolean holds) {
      return simplify(holds ? code.consequent() : code.alternative());
    }
    return new Residual(
        new Code.If(
            condition, inOwnBlock(code.consequent()), inOwnBlock(code.alternative()), code.span()));
  }

  private StaticValue cases(Code.Case code) {
    Expression subject = atom(value(code.subject()));
    List<Code.Arm> arms = new ArrayList<>();
    for (Code.Arm arm : code.arms()) {
      Map<Name, Expression> bound = new HashMap<>();
      ConstantFolding.Fit fit = folding.match(arm.pattern(), subject, bound);
      if (fit == ConstantFolding.Fit.YES && arms.isEmpty()) {
        bound.forEach((name, atom) -> bind(name, new Atomic(atom)));
        return simplify(arm.body());
      } else if (code.arms().size() == 1 && subject instanceof Name name) {
        block.match(name, folding.opened(name, arm.pattern()), code.span());
        return simplify(arm.body());
      } else if (fit != ConstantFolding.Fit.NO) {
        arms.add(new Code.Arm(arm.pattern(), inOwnBlock(arm.body())));
      }
    }
    return new Residual(new Code.Case(subject, arms, code.span()));
  }

  private StaticValue inspect(Code.Inspect code) {
    Expression subject = expression(code.subject());
    return new Residual(
        new Code.Inspect(
            subject,
            code.shape(),
            code.fields(),
            inOwnBlock(code.consequent()),
            inOwnBlock(code.alternative())));
  }

  /** Replaces each name in an expression by its value. */
  private final class Operands extends Rewriter {
    Expression replaced(Expression expression) {
      return value(expression);
    }

    @Override
    protected Expression use(Name name) {
      return atom(Simplifier.this.value(name));
    }
  }
}
