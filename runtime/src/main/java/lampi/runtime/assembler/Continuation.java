package lampi.runtime.assembler;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;
import org.jspecify.annotations.Nullable;

/**
 * The code that follows a prefix. A thread that must wait leaves a closure of it at the channel. A
 * thread that finds its partner waiting needs no closure, and calls the code directly.
 *
 * @param closed the routine of the closure
 * @param direct the code with its captures as further parameters, or null if it needs a closure
 * @param captured the builder of the code, which knows what it captures
 */
record Continuation(Routine closed, @Nullable Routine direct, RoutineBuilder captured) {
  /** With more parameters than this, a direct call would save little. */
  private static final int MOST_PARAMETERS = 24;

  /** Assembles the body of a prefix, with a direct routine if that is wanted and worthwhile. */
  static Continuation of(
      RoutineBuilder outer, List<Name> parameters, Code body, @Nullable Name link, boolean direct) {
    RoutineBuilder builder = new RoutineBuilder(outer, Routine.Kind.PROCESS, parameters);
    if (link != null) {
      builder.captureLink(link);
    }
    Routine.Body code = Translator.body(builder, body);
    RoutineTable routines = outer.assembler.routines;
    int arity = parameters.size();
    Routine closed = routines.add(Routine.Kind.PROCESS, arity);
    if (code.captures() == 0) {
      closed.share();
    }
    boolean lifts = direct && link == null && arity + code.captures() <= MOST_PARAMETERS;
    if (!lifts || code.captures() == 0) {
      closed.define(code);
      return new Continuation(closed, lifts ? closed : null, builder);
    }
    Routine lifted = routines.add(Routine.Kind.PROCESS, arity + code.captures());
    lifted.define(withCapturesAsParameters(code, arity));
    closed.define(callOf(lifted, arity));
    return new Continuation(closed, lifted, builder);
  }

  /** Lambda lifting: it renumbers the slots so that those of the captures follow the parameters. */
  private static Routine.Body withCapturesAsParameters(Routine.Body body, int arity) {
    int[] slots = new int[body.slots()];
    int next = 1;
    for (; next <= arity; next++) {
      slots[next] = next;
    }
    for (int slot : body.captureSlots()) {
      slots[slot] = next++;
    }
    for (int slot = arity + 1; slot < slots.length; slot++) {
      slots[slot] = slots[slot] == 0 ? next++ : slots[slot];
    }
    Instruction[] code = new Instruction[body.code().length];
    Arrays.setAll(code, pc -> body.code()[pc].renumbered(slots));
    return new Routine.Body(
        code, body.constants(), new int[0], Instruction.NONE, slots.length, List.of());
  }

  /** The body of a closure that only passes its parameters and its captures on. */
  private static Routine.Body callOf(Routine lifted, int arity) {
    int[] operands = IntStream.rangeClosed(0, lifted.arity()).toArray();
    operands[0] = ~0;
    Instruction[] code = {Instruction.of(Kind.TAIL_CALL, Instruction.NONE, operands).of(lifted)};
    return new Routine.Body(
        code,
        new Object[] {lifted.share()},
        Arrays.copyOfRange(operands, 1 + arity, operands.length),
        Instruction.NONE,
        operands.length,
        List.of());
  }

  /** Emits what makes the closure, and gives its operand. */
  int close(RoutineBuilder outer) {
    Closure only = closed.only();
    return only != null
        ? outer.constant(only)
        : outer.emit(
            Instruction.of(Kind.CLOSE, outer.newSlot(), captured.captureOperands()).of(closed));
  }

  /** Emits the tail call of the direct routine, with these operands for the prefix's parameters. */
  void call(RoutineBuilder outer, int... parameters) {
    Routine callee = requireNonNull(direct);
    IntStream.Builder operands = IntStream.builder();
    operands.add(outer.constant(requireNonNull(callee.only())));
    Arrays.stream(parameters).forEach(operands);
    Arrays.stream(captured.captureOperands()).forEach(operands);
    outer.emit(
        Instruction.of(Kind.TAIL_CALL, Instruction.NONE, operands.build().toArray()).of(callee));
  }
}
