package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import org.jspecify.annotations.Nullable;

/**
 * Translates processes into computations where that is possible. Each method gives null for a
 * process of any other shape, so a form that this class does not know stays a process.
 *
 * <p>Processes must be asked about from the outside in. A continuation is then known as one before
 * any use of it as a value is met, and such a use, which would let it escape, is refused.
 */
final class FunctionRecogniser {
  private final InputCounts inputs;
  private final LastActions lastActions = new LastActions();
  private final Set<Name> continuations = new HashSet<>();
  private final IdentityHashMap<Code, Optional<IrFunction>> servers = new IdentityHashMap<>();

  /** The name of the function that stands for each functional constant. */
  private final Map<String, Name> constantNames = new HashMap<>();

  private final List<IrFunction> constants = new ArrayList<>();
  private boolean metFreeName;
  private int calls;

  /** {@code result} is the continuation of the main process, if that is to be a computation. */
  FunctionRecogniser(IrProgram program, @Nullable Name result) {
    inputs = new InputCounts(program);
    if (result != null) {
      continuations.add(result);
    }
    program.constants().forEach(it -> constantNames.put(it.name(), Name.fresh(it.name())));
    // A greatest fixed point: every constant is functional until its body shows otherwise.
    for (int before = -1; before != constantNames.size(); ) {
      before = constantNames.size();
      servers.clear();
      constants.clear();
      program.constants().forEach(this::recognise);
    }
  }

  /**
   * Translates a constant into a function, or notes that it is not functional. The function is made
   * once and shared by all runs, so it may not use a free name, which belongs to one run.
   */
  private void recognise(IrConstant constant) {
    Name name = constantNames.get(constant.name());
    metFreeName = false;
    IrFunction function =
        name == null ? null : function(name, constant.parameters(), constant.body());
    if (function == null || metFreeName) {
      constantNames.remove(constant.name());
    } else {
      constants.add(function);
    }
  }

  /** The functions that stand for constants. */
  List<IrFunction> constants() {
    return constants;
  }

  /** The name of the function that stands for this constant, if it is functional. */
  @Nullable Name constant(String constant) {
    return constantNames.get(constant);
  }

  /** Translates the process into a computation that answers on k, or returns null if it cannot. */
  @Nullable Code computation(Code process, Name k) {
    DeepStack.stopIfInterrupted();
    if (process instanceof Code.Send output && Code.isNothing(output.next())) {
      List<Expression> values = output.values();
      if (!output.channel().equals(k)) {
        return call(output.channel(), values, k, output.span());
      }
      return values.size() == 1 && isValue(values.get(0)) ? new Code.Return(values.get(0)) : null;
    } else if (process instanceof Code.Unfold unfold) {
      Name callee = constant(unfold.constant());
      return callee == null ? null : call(callee, unfold.arguments(), k, unfold.span());
    } else if (process instanceof Code.If it && isValue(it.condition())) {
      Code consequent = computation(it.consequent(), k);
      Code alternative = consequent == null ? null : computation(it.alternative(), k);
      return consequent == null || alternative == null
          ? null
          : new Code.If(it.condition(), consequent, alternative, it.span());
    }
    if (process instanceof Code.Case it) {
      return isValue(it.subject()) ? cases(it, k) : null;
    }
    return process instanceof Code.Restrict it ? restriction(it, k) : null;
  }

  private @Nullable Code cases(Code.Case process, Name k) {
    List<Code.Arm> arms = new ArrayList<>();
    for (Code.Arm arm : process.arms()) {
      Code body = computation(arm.body(), k);
      if (body == null) {
        return null;
      }
      arms.add(new Code.Arm(arm.pattern(), body));
    }
    return new Code.Case(process.subject(), arms, process.span());
  }

  private @Nullable Code call(Name callee, List<Expression> values, Name k, Span span) {
    if (!k.equals(LastActions.lastName(values)) || !isValue(callee)) {
      return null;
    }
    List<Expression> arguments = values.subList(0, values.size() - 1);
    for (Expression argument : arguments) {
      if (!isValue(argument)) {
        return null;
      }
    }
    calls++;
    return new Code.Call(callee, arguments, new Code.Site(callee.text(), span));
  }

  /**
   * Translates a restriction. This succeeds only if each restricted name is the name of a server or
   * the continuation of one parallel branch.
   */
  private @Nullable Code restriction(Code.Restrict restriction, Name k) {
    List<Code> parts = Code.parts(restriction.body());
    if (restriction.names().size() == 1
        && parts.size() == 2
        && !(parts.get(0) instanceof Code.Receive)
        && parts.get(1) instanceof Code.Receive input
        && input.channel().equals(restriction.names().get(0))) {
      return single(parts.get(0), input, k);
    }
    Set<Name> unexplained = new HashSet<>(restriction.names());
    List<Code.Receive> serving = new ArrayList<>();
    List<Code> branches = new ArrayList<>();
    Map<Name, Name> results = new HashMap<>();
    Code rest = null;
    for (Code part : parts) {
      if (!(part instanceof Code.Receive input)) {
        branches.add(part);
      } else if (LastActions.isServer(input) && unexplained.remove(input.channel())) {
        serving.add(input);
      } else if (rest == null) {
        rest = awaited(input, unexplained, results);
      } else {
        return null;
      }
    }
    if (rest == null && branches.size() == 1) {
      rest = branches.remove(0);
    }
    if (rest == null || !unexplained.isEmpty() || branches.size() != results.size()) {
      return null;
    }
    List<IrFunction> group = new ArrayList<>();
    for (Code.Receive input : serving) {
      IrFunction server = server(input);
      if (server == null) {
        return null;
      }
      group.add(server);
    }
    Code body = bindings(branches, results, rest, k);
    return body == null || group.isEmpty() ? body : new Code.Define(group, body);
  }

  /** The commonest restriction, {@code new a. (P | an input on a)}, which needs no search. */
  private @Nullable Code single(Code process, Code.Receive input, Name k) {
    if (LastActions.isServer(input)) {
      IrFunction server = server(input);
      Code body = server == null ? null : computation(process, k);
      return server == null || body == null ? null : new Code.Define(List.of(server), body);
    } else if (input.parameters().size() != 1) {
      return null;
    }
    continuations.add(input.channel());
    Code value = computation(process, input.channel());
    Code body = value == null ? null : computation(input.body(), k);
    return value == null || body == null
        ? null
        : new Code.Let(input.parameters().get(0), value, body);
  }

  /**
   * Reads a chain of inputs {@code q(x). r(y). rest} that waits for the results of branches, and
   * returns {@code rest}. It removes q and r from {@code unexplained}, and adds q to x and r to y
   * as entries of {@code results}.
   */
  private Code awaited(Code chain, Set<Name> unexplained, Map<Name, Name> results) {
    Code rest = chain;
    while (rest instanceof Code.Receive input
        && !input.isReplicated()
        && input.parameters().size() == 1
        && unexplained.remove(input.channel())) {
      continuations.add(input.channel());
      results.put(input.channel(), input.parameters().get(0));
      rest = input.body();
    }
    return rest;
  }

  /**
   * Binds the value of each parallel branch to its name, and goes on with {@code rest}. A branch is
   * forked if it makes a call and an earlier branch makes one too.
   */
  private @Nullable Code bindings(List<Code> branches, Map<Name, Name> results, Code rest, Name k) {
    List<Name> names = new ArrayList<>();
    List<Code> values = new ArrayList<>();
    Map<Name, Code> forks = new LinkedHashMap<>();
    int atStart = calls;
    for (Code branch : branches) {
      Name q = lastActions.continuation(branch, output -> results.containsKey(output.channel()));
      Name result = results.remove(q);
      int before = calls;
      Code value = q == null || result == null ? null : computation(branch, q);
      if (q == null || result == null || value == null) {
        return null;
      }
      boolean forked = atStart < before && before < calls;
      if (forked) {
        forks.put(q, value);
      }
      names.add(result);
      values.add(forked ? new Code.Join(q) : value);
    }
    Code code = computation(rest, k);
    for (int i = names.size() - 1; i >= 0 && code != null; i--) {
      code = new Code.Let(names.get(i), values.get(i), code);
    }
    for (Map.Entry<Name, Code> fork : forks.entrySet()) {
      code = code == null ? null : new Code.Fork(fork.getKey(), fork.getValue(), code);
    }
    return code;
  }

  /**
   * Translates an input into a function, or returns null if it cannot. The input must stand
   * directly under the restriction of the name on which it receives.
   */
  @Nullable IrFunction server(Code.Receive input) {
    Optional<IrFunction> known = servers.get(input);
    if (known == null) {
      int outerCalls = calls;
      known = Optional.ofNullable(input.isReplicated() ? replicated(input) : thunk(input));
      servers.put(input, known);
      calls = outerCalls;
    }
    return known.orElse(null);
  }

  private @Nullable IrFunction replicated(Code.Receive input) {
    return inputs.of(input.channel()) == 1
        ? function(input.channel(), input.parameters(), input.body())
        : null;
  }

  private @Nullable IrFunction function(Name name, List<Name> parameters, Code body) {
    int last = parameters.size() - 1;
    if (last < 0) {
      return null;
    }
    continuations.add(parameters.get(last));
    Code code = computation(body, parameters.get(last));
    return code == null
        ? null
        : new IrFunction(name, IrFunction.Kind.FUNCTION, parameters.subList(0, last), code);
  }

  private @Nullable IrFunction thunk(Code.Receive input) {
    InputShapes.Thunk thunk = InputShapes.thunk(input);
    if (thunk == null || inputs.of(input.channel()) != 2) {
      return null;
    }
    continuations.add(input.parameters().get(0));
    continuations.add(thunk.continuation());
    Code code = computation(thunk.body(), thunk.continuation());
    return code == null
        ? null
        : new IrFunction(input.channel(), IrFunction.Kind.THUNK, List.of(), code);
  }

  /** Whether the expression mentions no continuation. */
  private boolean isValue(Expression expression) {
    if (expression instanceof Name name) {
      metFreeName |= name.isFree();
      return !continuations.contains(name);
    }
    for (Name name : expression.names()) {
      if (!isValue(name)) {
        return false;
      }
    }
    return true;
  }
}
