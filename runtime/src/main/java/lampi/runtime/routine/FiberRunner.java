package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Runs fibers. It takes their frames from the heap one at a time and has the {@link Interpreter} go
 * on with each. When the JVM's stack unwinds, it moves the saved frames back to the fiber.
 */
public final class FiberRunner {
  private final ExecutionContext context;

  public FiberRunner(ExecutionContext context) {
    this.context = context;
  }

  /**
   * Runs a process closure with a message of the right length. Gives null if it ran to its end, and
   * otherwise a fiber with what is left for {@link #run}.
   */
  public @Nullable Fiber start(Closure process, Object message) {
    if (process.entry.start(process, message, context) != null) {
      return null;
    }
    Fiber fiber = new Fiber(null);
    context.unwound(fiber);
    return fiber;
  }

  /** Runs a new fiber that sends a function one message, as {@link #run} does. */
  public StopReason call(Fiber fiber, Closure function, Object[] arguments) {
    context.site = ExecutionContext.NOWHERE;
    fiber.answer = EntryPoint.send(function, arguments, context, 0);

    StopReason stop = fiber.answer == null ? takeOver(fiber) : null;
    return stop == null ? run(fiber) : stop;
  }

  /** Runs the fiber as far as it goes, or throws {@link WentWrong}. */
  public StopReason run(Fiber fiber) {
    fiber.changed();
    while (fiber.hasFrames()) {
      Frame frame = fiber.top();
      if (fiber.answer != null) {
        frame.slots[frame.instruction().result()] = fiber.answer;
        frame.pc++;
        fiber.answer = null;
      }
      StopReason stop = obstacle(fiber, frame);
      if (stop == null) {
        fiber.pop();
        fiber.answer =
            Interpreter.run(frame, context, 0, fiber.hasFrames() ? Fiber.WHOLE : fiber.end);
        stop = fiber.answer == null ? takeOver(fiber) : null;
      }
      if (stop != null) {
        return stop;
      }
    }
    return StopReason.Plain.FINISHED;
  }

  /** Deals with what may have made the top frame unwind. Gives null if it can go on now. */
  private @Nullable StopReason obstacle(Fiber fiber, Frame frame) {
    Instruction it = frame.instruction();
    if ((it.kind() == Instruction.Kind.ENTER && context.fuel == 0 && !context.refuel())
        || (it.kind() == Instruction.Kind.UNFOLD
            && context.unfoldings == 0
            && !context.extendTurn())) {
      return StopReason.Plain.GAVE_WAY;
    } else if (it.kind() == Instruction.Kind.FORK
        && frame.slots[it.result()] instanceof Promise promise) {
      splitAll(fiber);
      Object value = promise.await(fiber);
      if (value == null) {
        return StopReason.Plain.PARKED;
      }
      frame.slots[it.result()] = value;
      frame.pc = it.target() + 1;
    }
    return null;
  }

  /** Takes the frames that have been saved. Gives null if the fiber can go on with them. */
  private @Nullable StopReason takeOver(Fiber fiber) {
    ExecutionContext.Request request = context.request;
    context.unwound(fiber);
    if (request == null) {
      return null;
    }
    if (!(request.callee() instanceof Closure thunk)) {
      return new StopReason.Escapes(
          request.callee(), request.arguments(), requireNonNull(request.place()));
    }
    splitAll(fiber);
    Object value = Thunks.await(thunk, fiber, request.place(), context);
    if (value == null) {
      return StopReason.Plain.PARKED;
    }
    fiber.answer = value;
    return null;
  }

  /**
   * Schedules every branch that the fiber has not begun, each as a fiber of its own. The fiber is
   * about to wait, and what it waits for may depend on one of them.
   */
  public void splitAll(Fiber fiber) {
    for (Fiber branch = fiber.split(); branch != null; branch = fiber.split()) {
      context.schedule(branch);
    }
  }
}
