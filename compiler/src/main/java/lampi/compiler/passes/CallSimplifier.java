package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.passes.StaticValue.Atomic;
import lampi.compiler.passes.StaticValue.Partial;
import lampi.compiler.passes.StaticValue.Postponed;
import lampi.compiler.passes.StaticValue.Residual;

/** The rules of the {@link Simplifier} for calls. */
final class CallSimplifier {
  private final Simplifier simplifier;
  private final FunctionDefiner definer;
  private final Occurrences occurrences;
  private final InliningPolicy policy;

  boolean hasInlined;

  CallSimplifier(Simplifier simplifier, FunctionDefiner definer, Occurrences occurrences) {
    this.simplifier = simplifier;
    this.definer = definer;
    this.occurrences = occurrences;
    policy = new InliningPolicy(occurrences.size());
  }

  /** A call that is one message, with any number of arguments but one. */
  StaticValue send(StaticValue callee, List<StaticValue> arguments, Code.Site site) {
    if (arguments.isEmpty() && definer.isOwnTrigger(callee)) {
      return callee;
    } else if (callee instanceof Postponed it && fits(it.function(), arguments) && mayMove(it)) {
      return enter(it.function(), arguments);
    }
    Expression name = simplifier.atom(callee);
    KnownFunction known = definer.known(name);
    if (known != null && fits(known.definition, arguments)) {
      if (known.isSimplified && known.definition.kind() == IrFunction.Kind.READY) {
        return new Atomic(((Code.Return) known.definition.body()).value());
      } else if (!known.definition.isThunk() && mayInline(known, arguments)) {
        return enterCopy(known, arguments);
      }
    } else if (arguments.isEmpty() && definer.isOwnTrigger(new Atomic(name))) {
      return new Atomic(name);
    }
    return residual(name, arguments, List.of(site));
  }

  private static boolean fits(IrFunction function, List<StaticValue> arguments) {
    return !function.isAbstraction() && function.parameters().size() == arguments.size();
  }

  /** A call with one message for each argument. */
  StaticValue apply(StaticValue function, List<StaticValue> arguments, List<Code.Site> sites) {
    StaticValue callee = function;
    for (int done = 0; done < arguments.size(); ) {
      if (callee instanceof Residual
          || (callee instanceof Postponed it && !(it.function().isAbstraction() && mayMove(it)))) {
        callee = new Atomic(simplifier.atom(callee));
      }
      int wanted = wanted(callee);
      int end = wanted == 0 ? arguments.size() : Math.min(arguments.size(), done + wanted);
      callee = step(callee, arguments.subList(done, end), sites.subList(done, end));
      done = end;
    }
    return callee;
  }

  /** How many arguments a function needs to run, or 0 if that is not known. */
  private int wanted(StaticValue callee) {
    if (callee instanceof Postponed it) {
      return it.function().parameters().size();
    } else if (callee instanceof Partial it) {
      return it.function().arity() - it.arguments().size();
    }
    KnownFunction known = definer.known(((Atomic) callee).atom());
    return known != null && known.definition.isAbstraction() ? known.arity() : 0;
  }

  /** Applies a function to at most as many arguments as it needs. */
  private StaticValue step(StaticValue callee, List<StaticValue> given, List<Code.Site> sites) {
    if (callee instanceof Postponed it) {
      return enter(it.function(), given);
    } else if (wanted(callee) == 0) {
      return residual(simplifier.atom(callee), given, sites);
    }
    List<StaticValue> arguments = new ArrayList<>();
    KnownFunction function;
    if (callee instanceof Partial it) {
      function = it.function();
      it.arguments().forEach(atom -> arguments.add(new Atomic(atom)));
    } else {
      function = requireNonNull(definer.known(((Atomic) callee).atom()));
    }
    arguments.addAll(given);
    Code.Site site = sites.get(sites.size() - 1);
    if (arguments.size() < function.arity()) {
      return new Partial(function, atoms(arguments), site);
    } else if (mayInline(function, arguments)) {
      return enterCopy(function, arguments);
    }
    Name name = function.definition.name();
    Code.Call call = call(name, arguments, Collections.nCopies(arguments.size(), site));
    return new Residual(call.isCurried() ? specialised(call, function) : call);
  }

  private boolean mayMove(Postponed callee) {
    return policy.mayMove(simplifier.ownSize(), occurrences.of(callee.function().name()).ownSize);
  }

  private boolean mayInline(KnownFunction function, List<StaticValue> arguments) {
    boolean isHigherOrder = function.definition.body() instanceof Code.Define;
    for (StaticValue argument : arguments) {
      isHigherOrder |= argument instanceof Postponed || definer.isAbstraction(argument);
    }
    return policy.mayInline(function, simplifier.ownSize(), isHigherOrder);
  }

  private StaticValue enterCopy(KnownFunction function, List<StaticValue> arguments) {
    IrFunction copy = new Renaming().copy(function.definition);
    occurrences.add(copy);
    policy.depth++;
    StaticValue result = enter(copy, arguments);
    policy.depth--;
    return result;
  }

  /** Binds the parameters, and simplifies the body if that leaves none. */
  private StaticValue enter(IrFunction function, List<StaticValue> arguments) {
    List<Name> parameters = function.parameters();
    boolean isWhole = arguments.size() == parameters.size();
    hasInlined = true;
    for (int i = 0; i < arguments.size(); i++) {
      StaticValue argument = arguments.get(i);
      simplifier.bind(
          parameters.get(i), isWhole ? argument : new Atomic(simplifier.atom(argument)));
    }
    List<Name> rest = parameters.subList(arguments.size(), parameters.size());
    return isWhole
        ? simplifier.simplify(function.body())
        : new Postponed(IrFunction.curried(function.name(), rest, function.body()));
  }

  /** The call of a copy that is specialised to the known functions among the arguments, if any. */
  private Code.Call specialised(Code.Call call, KnownFunction function) {
    BitSet fixed = new BitSet();
    for (int i = 0; i < call.arguments().size(); i++) {
      fixed.set(i, definer.isAbstraction(new Atomic(call.arguments().get(i))));
    }
    if (fixed.isEmpty() || !function.isSimplified || !function.isRecursive) {
      return call;
    } else if (function.staticParameters == null) {
      function.staticParameters = Specialisation.staticParameters(function.definition);
    }
    fixed.and(function.staticParameters);
    if (fixed.isEmpty()
        || fixed.cardinality() == function.arity()
        || !policy.maySpecialise(function)) {
      return call;
    }
    IrFunction copy = Specialisation.of(function.definition, fixed, call.arguments());
    occurrences.add(copy);
    hasInlined = true;
    policy.depth++;
    simplifier.block.define(definer.group(List.of(copy)));
    policy.depth--;
    return Specialisation.redirected(call, copy.name(), fixed);
  }

  private StaticValue residual(
      Expression callee, List<StaticValue> arguments, List<Code.Site> sites) {
    return new Residual(call(callee, arguments, sites));
  }

  /** An argument that is an expression stays in a call that is one message. */
  private Code.Call call(Expression callee, List<StaticValue> arguments, List<Code.Site> sites) {
    List<Expression> values = new ArrayList<>(arguments.size());
    for (StaticValue argument : arguments) {
      values.add(
          sites.size() == 1 && argument instanceof Residual it
              ? ((Code.Return) it.code()).value()
              : simplifier.atom(argument));
    }
    definer.used(callee);
    return new Code.Call(callee, values, List.copyOf(sites));
  }

  private List<Expression> atoms(List<StaticValue> values) {
    List<Expression> atoms = new ArrayList<>(values.size());
    for (StaticValue value : values) {
      atoms.add(simplifier.atom(value));
    }
    return atoms;
  }
}
