package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.calculus.text.Span;
import lampi.runtime.value.Data;
import lampi.runtime.value.Place;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/**
 * Runs fibers an instruction at a time, with every frame on the heap. This is the meaning of
 * routines, and compiled code is tested against it. Once the program is hot, calls go to compiled
 * code, and the interpreter only picks up the frames which that leaves behind.
 */
public final class Interpreter {
  private static final Object[] NO_VALUES = {};

  /** A list of the fibers that wait for a thunk. */
  private record Waiter(Fiber fiber, @Nullable Place place, @Nullable Waiter next) {}

  private final Library library;
  private final Strand strand;

  public Interpreter(Library library, Strand strand) {
    this.library = library;
    this.strand = strand;
  }

  /** A frame at the start of a routine that is no handler, whose parameters are its inputs. */
  public static Frame begin(Routine routine, Object[] inputs) {
    Object[] slots = new Object[routine.body().slots()];
    System.arraycopy(inputs, 0, slots, 1, inputs.length);
    return new Frame(routine, slots, 0);
  }

  /** Runs a routine that only makes closures, and gives the operands of its last instruction. */
  public static Object[] install(Routine routine, Object[] inputs) {
    Frame frame = begin(routine, inputs);
    Instruction it = frame.instruction();
    for (; it.kind() != Instruction.Kind.RETURN; it = frame.instruction()) {
      if (it.kind() == Instruction.Kind.TIE) {
        tie(frame, it);
      } else {
        frame.slots[it.result()] = close(frame, it);
      }
      frame.pc++;
    }
    return operands(frame, it, 0);
  }

  /** Readies a new fiber to make one call. Returns false if it is parked already. */
  public boolean start(Fiber fiber, Closure closure, Object[] arguments, Span span) {
    return enter(fiber, closure, arguments, span);
  }

  /** Moves a fiber that {@link Stop.Escapes} past its call, to wait for the answer. */
  public static void escape(Fiber fiber) {
    Frame frame = fiber.top();
    leave(fiber, frame, frame.instruction());
  }

  /** Runs the fiber as far as it goes, or throws {@link Wrong}. */
  public Stop run(Fiber fiber) {
    while (fiber.hasFrames()) {
      Frame frame = fiber.top();
      if (fiber.answer != null) {
        frame.slots[frame.instruction().result()] = fiber.answer;
        frame.pc++;
        fiber.answer = null;
      }
      Stop stop = run(fiber, frame);
      if (stop != null) {
        return stop;
      }
    }
    return Stop.Plain.FINISHED;
  }

  /** Runs the top frame until it calls or returns, which gives null, or until the fiber stops. */
  private @Nullable Stop run(Fiber fiber, Frame frame) {
    Instruction[] code = frame.routine.body().code();
    @Nullable Object[] slots = frame.slots;
    for (; ; frame.pc++) {
      Instruction it = code[frame.pc];
      switch (it.kind()) {
        case ENTER -> {
          if (strand.fuel == 0 && !strand.scheduler.refuel()) {
            return Stop.Plain.GAVE_WAY;
          }
          strand.fuel--;
          library.countInterpretedStep();
        }
        case MOVE -> slots[it.result()] = operand(frame, it, 0);
        case COMPUTE ->
            slots[it.result()] =
                Data.apply(
                    it.requiredOperator(), operand(frame, it, 0), operand(frame, it, 1), it.span());
        case IS_DATA -> slots[it.result()] = Data.isData(operand(frame, it, 0));
        case BRANCH -> {
          if (!Data.truth(operand(frame, it, 0), it.span())) {
            frame.pc = it.target() - 1;
          }
        }
        case JUMP -> frame.pc = it.target() - 1;
        case CLOSE -> slots[it.result()] = close(frame, it);
        case TIE -> tie(frame, it);
        case SHARE -> {
          Object asked = operand(frame, it, 0);
          slots[it.result()] = Closure.isThunk(asked) ? asked : close(frame, it);
        }
        case SETTLE -> settle((Closure) operand(frame, it, 0), operand(frame, it, 1));
        case CALL, TAIL_CALL -> {
          return call(fiber, frame, it);
        }
        case RETURN -> {
          return answer(fiber, operand(frame, it, 0));
        }
        case FORK -> {
          if (slots[it.result()] instanceof Promise promise) {
            splitAll(fiber);
            Object value = promise.await(fiber);
            if (value == null) {
              return Stop.Plain.PARKED;
            }
            slots[it.result()] = value;
            frame.pc = it.target();
          }
        }
        case JOIN -> {
          if (fiber.endsAt(frame.pc)) {
            return answer(fiber, operand(frame, it, 0));
          }
          slots[it.result()] = operand(frame, it, 0);
        }
      }
    }
  }

  private static Object operand(Frame frame, Instruction instruction, int index) {
    int operand = instruction.operands()[index];
    return operand >= 0
        ? requireNonNull(frame.slots[operand])
        : frame.routine.body().constants()[~operand];
  }

  private static Object[] operands(Frame frame, Instruction instruction, int first) {
    int count = instruction.operands().length - first;
    Object[] values = count == 0 ? NO_VALUES : new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = operand(frame, instruction, first + i);
    }
    return values;
  }

  private static void tie(Frame frame, Instruction it) {
    ((Closure) operand(frame, it, 0)).set(it.target(), operand(frame, it, 1));
  }

  private static @Nullable Stop answer(Fiber fiber, Object value) {
    fiber.pop();
    fiber.answer = value;
    return null;
  }

  private static Closure close(Frame frame, Instruction it) {
    int[] captures = it.operands();
    Closure closure = Closure.of(it.requiredRoutine().entry(), captures.length);
    for (int i = 0; i < captures.length; i++) {
      if (captures[i] != Instruction.NONE) {
        closure.set(i, operand(frame, it, i));
      }
    }
    return closure;
  }

  private @Nullable Stop call(Fiber fiber, Frame frame, Instruction it) {
    Object callee = operand(frame, it, 0);
    Object[] arguments = operands(frame, it, 1);
    if (!(callee instanceof Closure closure)) {
      if (Data.isData(callee)) {
        throw Wrong.notAName(callee, it.span());
      }
      return new Stop.Escapes(callee, arguments, requireNonNull(it.place()));
    }
    leave(fiber, frame, it);
    boolean running =
        library.isHot()
            ? callCompiled(fiber, closure, arguments, it.span())
            : enter(fiber, closure, arguments, it.span());
    return running ? null : Stop.Plain.PARKED;
  }

  /** Lets go of all that the frame will not need after this call. */
  private static void leave(Fiber fiber, Frame frame, Instruction call) {
    if (call.kind() == Instruction.Kind.TAIL_CALL) {
      fiber.pop();
      return;
    }
    Liveness liveness = frame.routine.liveness();
    if (liveness != null) {
      liveness.clearDead(frame);
    }
  }

  private boolean callCompiled(Fiber fiber, Closure closure, Object[] arguments, Span span) {
    fiber.answer =
        switch (arguments.length) {
          case 0 -> closure.entry.call(closure, strand, 0);
          case 1 -> closure.entry.call(closure, take(arguments), strand, 0);
          default -> closure.entry.callMany(closure, arguments, strand, 0);
        };
    if (fiber.answer != null) {
      return true;
    }
    Closure callee = strand.callee;
    Object[] values = strand.arguments;
    strand.unwound(fiber);
    return callee == null || enter(fiber, callee, requireNonNull(values), span);
  }

  /** The argument may be the head of a long stream, which this frame must not keep alive. */
  private static Object take(Object[] arguments) {
    Object argument = arguments[0];
    arguments[0] = NO_VALUES;
    return argument;
  }

  /** Pushes the frame of a call. Returns false if the fiber must wait for a busy thunk instead. */
  private boolean enter(Fiber fiber, Closure closure, Object[] arguments, Span span) {
    Entry entry = closure.entry;
    int arity = entry.arity();
    if (arity != arguments.length) {
      throw Wrong.arity(arguments.length + 1, arity + 1, span);
    }
    if (entry == Entry.READY) {
      fiber.answer = closure.a;
      return true;
    }
    if (entry == Entry.BUSY) {
      awaitThunk(fiber, closure);
      return false;
    }
    Routine routine = entry.routine();
    Routine.Body body = routine.body();
    @Nullable Object[] slots = new Object[body.slots()];
    slots[0] = closure;
    for (int i = 0; i < arity; i++) {
      slots[1 + i] = arguments[i];
      if (!(arguments[i] instanceof Long) && !routine.hasSeenNonInteger(i)) {
        routine.sawNonInteger(i);
      }
    }
    for (int i = 0; i < body.captures(); i++) {
      slots[1 + arity + i] = closure.get(i);
      if (entry.once) {
        closure.set(i, null);
      }
    }
    if (entry.once) {
      closure.entry = Entry.BUSY;
    }
    fiber.push(new Frame(routine, slots, 0));
    return true;
  }

  private void awaitThunk(Fiber fiber, Closure thunk) {
    Place place = fiber.hasFrames() ? fiber.top().instruction().place() : null;
    if (place != null) {
      strand.scheduler.waits(place, +1);
    }
    thunk.b = new Waiter(fiber, place, (Waiter) thunk.b);
    splitAll(fiber);
  }

  private void settle(Closure thunk, Object value) {
    for (Waiter waiter = (Waiter) thunk.b; waiter != null; waiter = waiter.next()) {
      if (waiter.place() != null) {
        strand.scheduler.waits(waiter.place(), -1);
      }
      waiter.fiber().answer = value;
      strand.scheduler.wake(waiter.fiber());
    }
    thunk.a = value;
    thunk.b = null;
    thunk.entry = Entry.READY;
  }

  /** Starts every branch that the fiber has put off, as it is about to wait, perhaps for them. */
  public void splitAll(Fiber fiber) {
    for (Fiber branch = fiber.split(); branch != null; branch = fiber.split()) {
      strand.scheduler.wake(branch);
    }
  }
}
