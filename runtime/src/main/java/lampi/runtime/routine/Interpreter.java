package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.calculus.data.Cons;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.runtime.value.Data;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Runs fibers an instruction at a time, with every frame on the heap. This class is the meaning of
 * routines, and compiled code is tested against it. Once the program is hot, calls go to compiled
 * code, and the interpreter only picks up the frames that compiled code leaves behind.
 */
public final class Interpreter {

  private final RoutineTable routines;
  private final ExecutionContext context;

  public Interpreter(ExecutionContext context) {
    this.routines = context.routines;
    this.context = context;
  }

  /**
   * Runs a process closure with a message of the right length. Gives null if compiled code ran it
   * to its end, and otherwise a fiber with what is left for {@link #run}.
   */
  public @Nullable Fiber start(Closure process, Object message) {
    boolean compiled = routines.isHot();
    if (compiled && process.entry.start(process, message, context) != null) {
      return null;
    }
    Fiber fiber = new Fiber(null);
    if (compiled) {
      takeOver(fiber, Span.NONE);
    } else {
      enter(fiber, process, Messages.values(message), Span.NONE);
    }
    return fiber;
  }

  /**
   * Makes a call on top of the fiber, as far as compiled code gets with it. Returns false if the
   * fiber must wait for a thunk, which will wake it.
   */
  public boolean call(Fiber fiber, Closure closure, Object[] arguments, Span span) {
    if (!routines.isHot()) {
      return enter(fiber, closure, arguments, span);
    }
    fiber.answer =
        switch (arguments.length) {
          case 0 -> closure.entry.call(closure, context, 0);
          case 1 -> closure.entry.call(closure, take(arguments), context, 0);
          default -> closure.entry.callMany(closure, arguments, context, 0);
        };
    return fiber.answer != null || takeOver(fiber, span);
  }

  /**
   * Moves a fiber that stopped with {@link StopReason.Escapes} past the call at which it stopped.
   * The fiber then waits for the answer of that call.
   */
  public static void escape(Fiber fiber) {
    Frame frame = fiber.top();
    leave(fiber, frame, frame.instruction());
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
      StopReason stop = run(fiber, frame);
      if (stop != null) {
        return stop;
      }
    }
    return StopReason.Plain.FINISHED;
  }

  /** Runs the top frame until it calls or returns, which gives null, or until the fiber stops. */
  private @Nullable StopReason run(Fiber fiber, Frame frame) {
    Instruction[] code = frame.routine.body().code();
    @Nullable Object[] slots = frame.slots;
    for (; ; frame.pc++) {
      Instruction it = code[frame.pc];
      switch (it.kind()) {
        case ENTER -> {
          if (context.fuel == 0 && !context.refuel()) {
            return StopReason.Plain.GAVE_WAY;
          }
          context.fuel--;
        }
        case UNFOLD -> {
          if (context.unfoldings == 0 && !context.extendTurn()) {
            return StopReason.Plain.GAVE_WAY;
          }
          context.unfoldings--;
        }
        case MOVE -> slots[it.result()] = frame.operand(it, 0);
        case COMPUTE -> slots[it.result()] = compute(frame, it);
        case APPLY -> slots[it.result()] = Computations.applyPrimitive(frame, context);
        case TEST_CONSTANT ->
            frame.jumpUnless(Pattern.Constant.fits(frame.operand(it, 1), frame.operand(it, 0)));
        case TEST_TUPLE ->
            frame.jumpUnless(Data.isTuple(frame.operand(it, 0), (Long) frame.operand(it, 1)));
        case TEST_CELL -> frame.jumpUnless(frame.operand(it, 0) instanceof Cons);
        case TEST_MAP -> frame.jumpUnless(frame.operand(it, 0) instanceof OrderedMap);
        case LOOK_UP -> {
          slots[it.result()] = ((OrderedMap) frame.operand(it, 0)).get(frame.operand(it, 1));
          frame.jumpUnless(slots[it.result()] != null);
        }
        case PART -> slots[it.result()] = ((Tuple) frame.operand(it, 0)).get(it.target());
        case HEAD -> slots[it.result()] = ((Cons) frame.operand(it, 0)).head;
        case TAIL -> slots[it.result()] = ((Cons) frame.operand(it, 0)).tail;
        case NO_PATTERN ->
            throw new WentWrong(Undefined.noPattern(frame.operand(it, 0)).cause(), it.span());
        case IS_DATA -> slots[it.result()] = Values.isData(frame.operand(it, 0));
        case SAME -> slots[it.result()] = Data.same(frame.operand(it, 0), frame.operand(it, 1));
        case BRANCH -> frame.jumpUnless(Data.truth(frame.operand(it, 0), it.span()));
        case JUMP -> frame.jumpUnless(false);
        case FREE -> slots[it.result()] = context.freeName(it.target());
        case NEW -> slots[it.result()] = context.newName(it.requiredPlace());
        case SEND -> offer(frame, it, frame.message(it, 3));
        case RECEIVE -> offer(frame, it, null);
        case READY ->
            slots[it.result()] =
                context.mayCommunicate(frame.operand(it, 0), (Boolean) frame.operand(it, 1));
        case PICK -> slots[it.result()] = context.pick((Long) frame.operand(it, 0));
        case TAKE -> {
          slots[it.result()] = context.take(frame.operand(it, 0), (Long) frame.operand(it, 1));
          frame.jumpUnless(slots[it.result()] != null);
        }
        case GIVE -> frame.jumpUnless(context.give(frame.operand(it, 0), frame.message(it, 1)));
        case ELEMENT -> slots[it.result()] = ((Object[]) frame.operand(it, 0))[it.target()];
        case NEW_CHOICE -> slots[it.result()] = context.newChoice(it.requiredPlace());
        case CHOOSE -> context.choose(frame.operand(it, 0));
        case CLOSE -> slots[it.result()] = close(frame, it);
        case TIE -> frame.closure(it, 0).set(it.target(), frame.operand(it, 1));
        case FIELD -> slots[it.result()] = frame.closure(it, 0).get(it.target());
        case SHARE -> {
          Object asked = frame.operand(it, 0);
          slots[it.result()] = Closure.isThunk(asked) ? asked : close(frame, it);
        }
        case SETTLE -> settle(frame.closure(it, 0), frame.operand(it, 1));
        case CALL, TAIL_CALL -> {
          return call(fiber, frame, it);
        }
        case RETURN -> {
          return answer(fiber, frame.operand(it, 0));
        }
        case FORK -> {
          if (slots[it.result()] instanceof Promise promise) {
            splitAll(fiber);
            Object value = promise.await(fiber);
            if (value == null) {
              return StopReason.Plain.PARKED;
            }
            slots[it.result()] = value;
            frame.pc = it.target();
          }
        }
        case JOIN -> {
          if (fiber.endsAt(frame.pc)) {
            return answer(fiber, frame.operand(it, 0));
          }
          slots[it.result()] = frame.operand(it, 0);
        }
      }
    }
  }

  private Object compute(Frame frame, Instruction it) {
    Object left = frame.operand(it, 0);
    Object right = frame.operand(it, 1);
    if (it.operator() == Operator.CONS && Lists.isList(right)) {
      return new Cons(left, right);
    }
    Object result = Computations.apply(it, new Object[] {left, right}, context);
    if (frame.routine.profile().sawOperation(frame.pc, left, right, result)) {
      routines.sawNewType(frame.routine);
    }
    routines.countInterpretedOperation();
    return result;
  }

  private void offer(Frame frame, Instruction it, @Nullable Object message) {
    Object subject = frame.operand(it, 1);
    Closure next = it.operands()[2] == Instruction.NONE ? null : frame.closure(it, 2);
    if (it.operands()[0] != Instruction.NONE) {
      context.addBranch(frame.operand(it, 0), subject, message, next, it.requiredPlace());
    } else if (message != null) {
      context.send(subject, message, next, it.requiredPlace());
    } else {
      context.receive(subject, requireNonNull(next), it.requiredPlace());
    }
  }

  private static @Nullable StopReason answer(Fiber fiber, Object value) {
    fiber.pop();
    fiber.answer = value;
    return null;
  }

  private static Closure close(Frame frame, Instruction it) {
    int[] captures = it.operands();
    Closure closure = Closure.of(it.requiredRoutine().entry(), captures.length);
    for (int i = 0; i < captures.length; i++) {
      if (captures[i] != Instruction.NONE) {
        closure.set(i, frame.operand(it, i));
      }
    }
    return closure;
  }

  private @Nullable StopReason call(Fiber fiber, Frame frame, Instruction it) {
    Object callee = frame.operand(it, 0);
    Object[] arguments = frame.operands(it, 1);
    if (!(callee instanceof Closure closure)) {
      if (!Values.isName(callee)) {
        throw WentWrong.notAName(callee, it.span());
      }
      return new StopReason.Escapes(callee, arguments, it.requiredPlace());
    }
    leave(fiber, frame, it);
    return call(fiber, closure, arguments, it.span()) ? null : StopReason.Plain.PARKED;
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

  /** Takes the frames of compiled code that has unwound, and makes the call that it asked for. */
  private boolean takeOver(Fiber fiber, Span span) {
    Closure callee = context.callee;
    Object[] values = context.arguments;
    context.unwound(fiber);
    return callee == null || enter(fiber, callee, requireNonNull(values), span);
  }

  /**
   * Removes the first argument from the array and returns it. The argument may be the head of a
   * long stream, which the array must not keep alive.
   */
  private static Object take(Object[] arguments) {
    Object argument = arguments[0];
    arguments[0] = Messages.EMPTY;
    return argument;
  }

  /** Pushes the frame of a call. Returns false if the fiber must wait for a busy thunk instead. */
  private boolean enter(Fiber fiber, Closure closure, Object[] arguments, Span span) {
    EntryPoint entry = closure.entry;
    if (entry.arity != arguments.length) {
      throw WentWrong.arity(arguments.length + 1, entry.arity + 1, span);
    }
    if (entry == EntryPoint.READY) {
      fiber.answer = closure.a;
      return true;
    }
    if (entry == EntryPoint.BUSY) {
      awaitThunk(fiber, closure);
      return false;
    }
    routines.countInterpretedCall();
    Routine routine = entry.routine();
    Frame frame = new Frame(routine);
    frame.slots[0] = closure;
    for (int i = 0; i < arguments.length; i++) {
      frame.slots[1 + i] = arguments[i];
      if (routine.profile().sawParameter(i, arguments[i])) {
        routines.sawNewType(routine);
      }
    }
    int[] captureSlots = routine.body().captureSlots();
    for (int i = 0; i < captureSlots.length; i++) {
      frame.slots[captureSlots[i]] = closure.get(i);
      if (entry.once) {
        closure.set(i, null);
      }
    }
    if (entry.once) {
      closure.entry = EntryPoint.BUSY;
    }
    fiber.push(frame);
    return true;
  }

  private void awaitThunk(Fiber fiber, Closure thunk) {
    Place place = fiber.hasFrames() ? fiber.top().instruction().place() : null;
    if (place != null) {
      context.countWaiting(place, +1);
    }
    thunk.b = new ThunkWaiter(fiber, place, (ThunkWaiter) thunk.b);
    splitAll(fiber);
  }

  private void settle(Closure thunk, Object value) {
    for (ThunkWaiter waiter = (ThunkWaiter) thunk.b; waiter != null; waiter = waiter.next()) {
      if (waiter.place() != null) {
        context.countWaiting(waiter.place(), -1);
      }
      waiter.fiber().answer = value;
      context.schedule(waiter.fiber());
    }
    thunk.a = value;
    thunk.b = null;
    thunk.entry = EntryPoint.READY;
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
