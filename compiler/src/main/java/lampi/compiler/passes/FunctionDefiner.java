package lampi.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.passes.StaticValue.Atomic;
import lampi.compiler.passes.StaticValue.Partial;
import lampi.compiler.passes.StaticValue.Postponed;
import lampi.compiler.passes.StaticValue.Residual;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies and defines the functions that the {@link Simplifier} cannot do without. It joins
 * nested abstractions into one curried function, and drops a thunk that has nothing to compute.
 */
final class FunctionDefiner {
  private final Simplifier simplifier;
  private final Occurrences occurrences;
  private final boolean hasSimpleTriggers;
  private final Map<Name, KnownFunction> known = new HashMap<>();

  /** The functions that are being simplified, innermost last. */
  private final List<KnownFunction> open = new ArrayList<>();

  /** For each function that is not simplified yet, the size of {@link #open} at its group. */
  private final Map<Name, Integer> unfinished = new HashMap<>();

  FunctionDefiner(Simplifier simplifier, Occurrences occurrences, boolean hasSimpleTriggers) {
    this.simplifier = simplifier;
    this.occurrences = occurrences;
    this.hasSimpleTriggers = hasSimpleTriggers;
  }

  @Nullable KnownFunction known(Expression atom) {
    return known.get(atom);
  }

  /** Notes a use in simplified code, which may show that a function is recursive. */
  void used(Expression atom) {
    Integer level = unfinished.get(atom);
    if (level != null && level < open.size()) {
      open.get(level).isRecursive = true;
    }
  }

  /** Whether a value is known to answer a message without arguments with itself. */
  boolean isOwnTrigger(StaticValue value) {
    return hasSimpleTriggers && isAbstraction(value);
  }

  boolean isAbstraction(StaticValue value) {
    if (value instanceof Postponed it) {
      return it.function().isAbstraction();
    }
    KnownFunction function = value instanceof Atomic it ? known(it.atom()) : null;
    return value instanceof Partial || (function != null && function.definition.isAbstraction());
  }

  /** Simplifies functions that may use each other. */
  List<IrFunction> group(List<IrFunction> functions) {
    List<KnownFunction> members = new ArrayList<>(functions.size());
    for (IrFunction function : functions) {
      KnownFunction member =
          new KnownFunction(merged(function, inner -> occurrences.of(inner).isRecursive));
      known.put(function.name(), member);
      unfinished.put(function.name(), open.size());
      members.add(member);
    }
    List<IrFunction> simplified = new ArrayList<>(members.size());
    for (KnownFunction member : members) {
      int start = simplifier.size();
      open.add(member);
      Code body = simplifier.functionBody(member.definition.body());
      open.remove(open.size() - 1);
      unfinished.remove(member.definition.name());
      finish(member, body, simplifier.size() - start);
      simplified.add(member.definition);
    }
    return simplified;
  }

  private void finish(KnownFunction function, Code body, int size) {
    IrFunction it = function.definition.withBody(body);
    function.definition =
        it.isThunk()
            ? withKindOfBody(it)
            : merged(it, inner -> requireNonNull(known(inner)).isRecursive);
    function.size = size;
    function.isSimplified = true;
  }

  /** Joins {@code \x. \y. M} into one function, unless the inner one uses its own name. */
  private IrFunction merged(IrFunction function, Predicate<Name> isRecursive) {
    IrFunction outer = function;
    while (outer.isAbstraction()) {
      IrFunction inner = outer.answeredFunction();
      if (inner == null
          || outer.parameters().size() + inner.parameters().size() > IrFunction.MOST_CURRIED
          || isRecursive.test(inner.name())) {
        break;
      }
      List<Name> parameters = new ArrayList<>(outer.parameters());
      parameters.addAll(inner.parameters());
      outer = IrFunction.curried(outer.name(), parameters, inner.body());
    }
    return outer;
  }

  private IrFunction withKindOfBody(IrFunction thunk) {
    IrFunction.Kind kind =
        thunk.body() instanceof Code.Return answer && answer.value().isAtom()
            ? IrFunction.Kind.READY
            : !hasSimpleTriggers || thunk.askedTrigger() == null
                ? IrFunction.Kind.THUNK
                : IrFunction.Kind.FORWARD;
    return new IrFunction(thunk.name(), kind, List.of(), thunk.body());
  }

  /** Defines a function that does not use itself in the present block, and gives its name. */
  Expression define(IrFunction function) {
    if (function.isThunk()) {
      return defineThunk(function);
    }
    simplifier.block.define(group(List.of(function)));
    return function.name();
  }

  /** If a thunk only makes functions and answers, those are made at once, and it is ready. */
  private Expression defineThunk(IrFunction thunk) {
    int start = simplifier.size();
    Block outer = simplifier.block;
    Block inner = new Block();
    StaticValue value = simplifier.functionBodyIn(inner, thunk.body());
    Expression asked =
        value instanceof Residual it
                && it.code() instanceof Code.Call call
                && call.arguments().isEmpty()
            ? call.callee()
            : null;
    KnownFunction other = asked == null ? null : known(asked);
    boolean isAlias = hasSimpleTriggers && other != null && other.definition.isThunk();
    if (inner.onlyDefines() && (isAlias || value instanceof Atomic)) {
      outer.bindings.addAll(inner.bindings);
      inner.bindings.clear();
      if (isAlias || isOwnTrigger(value)) {
        return value instanceof Atomic it ? it.atom() : requireNonNull(asked);
      }
    }
    KnownFunction made = new KnownFunction(thunk);
    finish(made, inner.around(simplifier.code(value)), simplifier.size() - start);
    known.put(thunk.name(), made);
    outer.define(List.of(made.definition));
    return thunk.name();
  }

  /** Defines the function that takes the arguments that a partial call lacks. */
  Expression define(Partial partial) {
    IrFunction whole = partial.function().definition;
    List<Expression> arguments = new ArrayList<>(partial.arguments());
    List<Name> rest = new ArrayList<>();
    for (Name parameter : whole.parameters().subList(arguments.size(), whole.parameters().size())) {
      rest.add(Name.fresh(parameter.text()));
    }
    arguments.addAll(rest);
    Code call =
        new Code.Call(
            whole.name(), arguments, Collections.nCopies(arguments.size(), partial.site()));
    IrFunction function = IrFunction.curried(Name.fresh(whole.name().text()), rest, call);
    occurrences.add(function);
    return define(function);
  }
}
