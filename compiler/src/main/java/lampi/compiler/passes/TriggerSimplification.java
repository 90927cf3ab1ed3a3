package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies triggers, the functions without parameters by which the lazy encodings pass arguments.
 * One that only hands out a function or a literal is made ready, and one that only asks another
 * trigger is replaced by that one. Both change the identity of names, so this pass leaves a program
 * alone unless it is one computation.
 */
public final class TriggerSimplification extends Rewriter {
  /** The names that are known to compute their answer at most once. */
  private final Set<Name> thunks = new HashSet<>();

  private TriggerSimplification() {}

  public static IrProgram run(IrProgram program) {
    return program.isComputation() ? new TriggerSimplification().rewrite(program) : program;
  }

  @Override
  public Code define(Code.Define code) {
    IrFunction first = code.functions().get(0);
    Name asked = code.functions().size() == 1 ? asks(first) : null;
    if (asked != null && (first.kind() == IrFunction.Kind.FUNCTION || thunks.contains(asked))) {
      if (thunks.contains(asked)) {
        thunks.add(first.name());
      }
      return new Code.Let(first.name(), new Code.Return(asked), rewrite(code.body()));
    }
    List<IrFunction> group = new ArrayList<>();
    for (IrFunction function : code.functions()) {
      IrFunction answered = function.parameters().isEmpty() ? function.answeredFunction() : null;
      if (answered != null) {
        group.add(answered);
        group.add(trigger(function, IrFunction.Kind.READY, new Code.Return(answered.name())));
      } else if (returnsLiteral(function)) {
        group.add(trigger(function, IrFunction.Kind.READY, function.body()));
      } else {
        group.add(
            asked == null ? function : trigger(function, IrFunction.Kind.FORWARD, function.body()));
      }
      if (group.get(group.size() - 1).kind() != IrFunction.Kind.FUNCTION) {
        thunks.add(function.name());
      }
    }
    return super.define(new Code.Define(group, code.body()));
  }

  private static IrFunction trigger(IrFunction old, IrFunction.Kind kind, Code body) {
    return new IrFunction(old.name(), kind, List.of(), body);
  }

  private static boolean returnsLiteral(IrFunction function) {
    return function.parameters().isEmpty()
        && function.body() instanceof Code.Return answer
        && answer.value() instanceof Datum;
  }

  /** The other trigger that this one asks, if that is all it does. */
  private static @Nullable Name asks(IrFunction function) {
    return function.parameters().isEmpty()
            && function.body() instanceof Code.Call call
            && call.arguments().isEmpty()
            && call.callee() instanceof Name callee
            && !callee.equals(function.name())
        ? callee
        : null;
  }
}
