package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.runtime.value.Data;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Runs one activation of a routine, an instruction at a time. This class is the meaning of
 * routines, and compiled code is tested against it. Both make their calls on the JVM's stack, and
 * each can call the other. An activation that cannot go on there saves its frame and gives null. So
 * do its callers, and the {@link FiberRunner} takes over.
 */
final class Interpreter {
  private Interpreter() {}

  static @Nullable Object run(Frame frame, ExecutionContext context, int depth) {
    return run(frame, context, depth, Fiber.WHOLE);
  }

  /** Runs the frame until it returns, or until it reaches the {@code JOIN} at {@code end}. */
  static @Nullable Object run(Frame frame, ExecutionContext context, int depth, int end) {
    Instruction[] code = frame.routine.body().code();
    @Nullable Object[] slots = frame.slots;
    for (; ; frame.pc++) {
      Instruction it = code[frame.pc];
      switch (it.kind()) {
        case ENTER -> {
          if ((--context.fuel | depth) < 0 && context.mustUnwind(depth)) {
            return context.save(frame);
          }
        }
        case UNFOLD -> {
          if (--context.unfoldings < 0 && context.outOfUnfoldings(depth)) {
            return context.save(frame);
          }
        }
        case MOVE -> slots[it.result()] = frame.operand(it, 0);
        case COMPUTE -> slots[it.result()] = compute(frame, it, context);
        case APPLY -> slots[it.result()] = Computations.applyPrimitive(frame, context);
        case TEST_CONSTANT ->
            frame.jumpUnless(Pattern.Constant.fits(frame.operand(it, 1), frame.operand(it, 0)));
        case TEST_TUPLE ->
            frame.jumpUnless(Data.isTuple(frame.operand(it, 0), (Long) frame.operand(it, 1)));
        case TEST_CELL -> frame.jumpUnless(frame.operand(it, 0) instanceof Cons);
        case TEST_MAP -> frame.jumpUnless(frame.operand(it, 0) instanceof OrderedMap);
        case TEST_SHAPE ->
            frame.jumpUnless(Closure.hasShape(frame.operand(it, 0), number(frame, it, 1)));
        case TEST_ARITY ->
            frame.jumpUnless(Closure.takesAtLeast(frame.operand(it, 0), number(frame, it, 1)));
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
        case SEND -> offer(frame, it, frame.message(it, 3), context);
        case RECEIVE -> offer(frame, it, null, context);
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
        case PLACE -> context.site = number(frame, it, 0);
        case SETTLE -> Thunks.settle(frame.closure(it, 0), frame.operand(it, 1), context);
        case CALL -> {
          Object answer = call(frame, it, context, Depth.nested(depth, Depth.INTERPRETED));
          answer = answer == null ? context.bounce(depth) : answer;
          if (answer == null) {
            return context.save(frame);
          }
          slots[it.result()] = answer;
        }
        case TAIL_CALL -> {
          if (it.routine() == null) {
            context.routines.sawResult(frame.routine, TypeProfile.OTHER);
          }
          return call(
              frame, it, context, depth + Depth.ofTailCall(frame.routine, Depth.INTERPRETED));
        }
        case RETURN -> {
          Object answer = frame.operand(it, 0);
          context.routines.sawResult(frame.routine, TypeProfile.typeOf(answer));
          return answer;
        }
        case FORK -> {
          if (slots[it.result()] instanceof Promise) {
            return context.save(frame);
          }
        }
        case JOIN -> {
          if (frame.pc == end) {
            return frame.operand(it, 0);
          }
          slots[it.result()] = frame.operand(it, 0);
        }
      }
    }
  }

  private static int number(Frame frame, Instruction it, int index) {
    return ((Long) frame.operand(it, index)).intValue();
  }

  private static Object compute(Frame frame, Instruction it, ExecutionContext context) {
    Object left = frame.operand(it, 0);
    Object right = frame.operand(it, 1);
    if (it.operator() == Operator.CONS && Lists.isList(right)) {
      return new Cons(left, right);
    }
    Object result = Computations.apply(it, new Object[] {left, right}, context);
    if (frame.routine.profile().sawOperation(frame.pc, left, right, result)) {
      context.routines.sawNewType(frame.routine);
    }
    context.routines.countMiss();
    return result;
  }

  private static void offer(
      Frame frame, Instruction it, @Nullable Object message, ExecutionContext context) {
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

  private static @Nullable Object call(
      Frame frame, Instruction it, ExecutionContext context, int depth) {
    Closure callee = Closure.callee(frame.operand(it, 0));
    Object[] arguments = frame.operands(it, 1);
    if (it.place() != null) {
      context.site = it.requiredPlace().index();
    }
    leave(frame, it);
    return it.isCurried()
        ? CurriedCalls.apply(callee, arguments, context, depth)
        : EntryPoint.send(callee, arguments, context, depth);
  }

  /** Lets go of all that the frame will not need after this call, such as the head of a stream. */
  private static void leave(Frame frame, Instruction call) {
    if (call.kind() == Instruction.Kind.TAIL_CALL) {
      Arrays.fill(frame.slots, null);
      return;
    }
    Liveness liveness = frame.routine.liveness();
    if (liveness != null) {
      liveness.clearDead(frame);
    }
  }
}
