package lampi.runtime.routine;

import static lampi.runtime.routine.Instruction.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.syntax.Operator;
import lampi.compiler.ir.IrFunction;
import lampi.runtime.routine.Instruction.Kind;

/**
 * The routines that the runtime adds to a program. With them, a partial application is an ordinary
 * closure, and work that the runtime has pending is an ordinary frame.
 */
final class SupportRoutines {
  /** Waits for the value of the thunk in slot 1, and settles that thunk. */
  final Routine update;

  /** Waits for a function, and sends it the argument in slot 1 from the place in slot 2. */
  final Routine application;

  /** Waits for a list, and puts the value in slot 1 in front of it. */
  final Routine listCell;

  private final RoutineTable routines;

  /** For each number of parameters, the partial applications by the arguments that they hold. */
  private final Routine[][] partials = new Routine[IrFunction.MOST_CURRIED + 1][];

  SupportRoutines(RoutineTable routines) {
    this.routines = routines;
    update = routines.add(Routine.Kind.FUNCTION, 0);
    define(
        update,
        3,
        new int[0],
        Instruction.of(Kind.CALL, 2),
        Instruction.of(Kind.SETTLE, NONE, 1, 2),
        Instruction.of(Kind.RETURN, NONE, 2));
    application = routines.add(Routine.Kind.FUNCTION, 0);
    define(
        application,
        4,
        new int[0],
        Instruction.of(Kind.CALL, 3),
        Instruction.of(Kind.PLACE, NONE, 2),
        Instruction.of(Kind.TAIL_CALL, NONE, 3, 1));
    listCell = routines.add(Routine.Kind.FUNCTION, 0);
    define(
        listCell,
        4,
        new int[0],
        Instruction.of(Kind.CALL, 2),
        Instruction.of(Kind.COMPUTE, 3, 1, 2).by(Operator.CONS),
        Instruction.of(Kind.RETURN, NONE, 3));
  }

  Routine partial(int parameters, int held) {
    return partials[parameters][held];
  }

  /** Adds the partial applications of a function with so many parameters, unless they are there. */
  void addPartials(int parameters) {
    if (partials[parameters] != null) {
      return;
    }
    partials[parameters] = new Routine[parameters];
    for (int held = 1; held < parameters; held++) {
      int missing = parameters - held;
      Routine partial =
          routines.add(missing == 1 ? Routine.Kind.FUNCTION : Routine.Kind.CURRIED, missing);
      // The function and the arguments that are held have the slots after the parameters.
      int[] captures = IntStream.rangeClosed(missing + 1, parameters + 1).toArray();
      int[] operands =
          IntStream.concat(Arrays.stream(captures), IntStream.rangeClosed(1, missing)).toArray();
      define(
          partial,
          parameters + 2,
          captures,
          Instruction.of(Kind.TAIL_CALL, NONE, operands).to(Instruction.CURRIED));
      partials[parameters][held] = partial;
    }
  }

  private static void define(Routine routine, int slots, int[] captures, Instruction... code) {
    routine.define(new Routine.Body(code, new Object[0], captures, NONE, slots, List.of()));
  }
}
