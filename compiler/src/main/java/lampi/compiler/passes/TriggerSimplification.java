package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Simplifies triggers, the functions without parameters by which the lazy encodings pass arguments.
 *
 * <ul>
 *   <li>A trigger that only hands out an abstraction is replaced by that abstraction.
 *   <li>One that only hands out a name or a literal is made ready.
 *   <li>One that only asks another trigger is replaced by that one, unless the other might then
 *       compute its answer twice.
 * </ul>
 *
 * <p>This changes the identity of names, so the pass leaves alone a program that compares names.
 */
public final class TriggerSimplification extends Rewriter {
  private final Map<Name, Name> replacements = new HashMap<>();

  /** The abstractions that stand for their triggers. */
  private final Set<Name> abstractions = new HashSet<>();

  /** Whether every trigger that is passed around computes its answer at most once. */
  private final boolean allRemember;

  private boolean hasTriggers;

  private TriggerSimplification(boolean allRemember) {
    this.allRemember = allRemember;
  }

  public static IrProgram run(IrProgram program) {
    if (program.comparesNames()) {
      return program;
    }
    TriggerSimplification pass = new TriggerSimplification(allRemember(program));
    IrProgram rewritten = pass.rewrite(program);
    return pass.hasTriggers ? rewritten.withSimpleTriggers() : rewritten;
  }

  private static boolean allRemember(IrProgram program) {
    List<Name> forgetful = new ArrayList<>();
    new Rewriter() {
      @Override
      protected IrFunction function(IrFunction it) {
        if (!it.isThunk() && it.parameters().isEmpty() && !returnsAtom(it)) {
          forgetful.add(it.name());
        }
        return super.function(it);
      }
    }.rewrite(program);
    if (forgetful.isEmpty()) {
      return true;
    }
    Occurrences uses = Occurrences.in(program);
    return forgetful.stream().allMatch(name -> uses.of(name).count == uses.of(name).calls);
  }

  @Override
  protected Name use(Name name) {
    return replacements.getOrDefault(name, name);
  }

  @Override
  public Code call(Code.Call code) {
    return code.arguments().isEmpty()
            && code.callee() instanceof Name callee
            && abstractions.contains(use(callee))
        ? new Code.Return(use(callee))
        : super.call(code);
  }

  @Override
  public Code define(Code.Define code) {
    IrFunction first = code.functions().get(0);
    Name asked = code.functions().size() == 1 ? first.askedTrigger() : null;
    if (asked != null && (allRemember || !first.isThunk())) {
      replacements.put(first.name(), use(asked));
      return rewrite(code.body());
    }
    List<IrFunction> group = new ArrayList<>();
    for (IrFunction function : code.functions()) {
      group.add(function.parameters().isEmpty() ? simplified(function) : function);
    }
    return super.define(new Code.Define(group, code.body()));
  }

  private IrFunction simplified(IrFunction trigger) {
    hasTriggers = true;
    IrFunction answered = trigger.answeredFunction();
    if (answered != null) {
      replacements.put(trigger.name(), answered.name());
      abstractions.add(answered.name());
      return answered;
    }
    return returnsAtom(trigger)
        ? new IrFunction(trigger.name(), IrFunction.Kind.READY, List.of(), trigger.body())
        : trigger;
  }

  private static boolean returnsAtom(IrFunction function) {
    return function.body() instanceof Code.Return answer && answer.value().isAtom();
  }
}
