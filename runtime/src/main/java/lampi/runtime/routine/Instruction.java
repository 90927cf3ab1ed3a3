package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a routine. An operand is a slot of the frame or, if it is negative, the
 * complement of an index among the routine's constants. Jumps only go forward.
 *
 * @param result the slot that it writes, or {@link #NONE}
 * @param target the address that it may jump to, the index of a capture or a free name or, for a
 *     call, {@link #CURRIED}
 * @param routine the routine that it makes a closure of, or the callee of a call if that is known
 */
@SuppressWarnings("ArrayRecordComponent")
public record Instruction(
    Kind kind,
    int result,
    int[] operands,
    int target,
    @Nullable Operator operator,
    @Nullable Primitive primitive,
    @Nullable Routine routine,
    @Nullable Place place,
    Span span) {
  public static final int NONE = Integer.MIN_VALUE;

  /** Marks a call that sends each argument in a message of its own, to the answer of the last. */
  public static final int CURRIED = 1;

  /** What an instruction does, with a, b and c for its first operands. */
  public enum Kind {
    /** Begins a function, and counts the step that called it. */
    ENTER,
    /** Begins a π constant, and counts the call against the thread's turn. */
    UNFOLD,
    /** result := a */
    MOVE,
    /** result := a operator b */
    COMPUTE,
    /** result := the primitive of the operands */
    APPLY,
    /** result := whether a is data */
    IS_DATA,
    /** result := whether a and b are the same name or the same datum */
    SAME,
    /** Jumps unless a is true. */
    BRANCH,
    JUMP,
    /** Jumps unless a fits the pattern that is the constant b. */
    TEST_CONSTANT,
    /** Jumps unless a is a tuple of b parts. */
    TEST_TUPLE,
    /** Jumps unless a is a list that is not empty. */
    TEST_CELL,
    /** Jumps unless a is a map. */
    TEST_MAP,
    /** Jumps unless a is a constructor whose shape has the code b. */
    TEST_SHAPE,
    /** Jumps unless a is a function that does nothing until it has b arguments. */
    TEST_ARITY,
    /** result := the value of the key b in the map a. If there is none, it jumps. */
    LOOK_UP,
    /** result := the part with the index target of the tuple a, which has b parts */
    PART,
    /** result := the head of the list a */
    HEAD,
    /** result := the tail of the list a */
    TAIL,
    /** Goes wrong, because a fits no pattern. */
    NO_PATTERN,
    /** result := the free name with the index target */
    FREE,
    /** result := a new name */
    NEW,
    /**
     * Offers the operands after c as a message on b. The closure c, unless it is {@link #NONE},
     * runs once the message is received. If a is not {@link #NONE}, the offer is only added to that
     * choice.
     */
    SEND,
    /** As {@link #SEND}, but offers to receive on b, and to run the closure c with the values. */
    RECEIVE,
    /**
     * result := false if an output on a (or an input, if b is false) would surely have to wait.
     * True does not promise that it would not.
     */
    READY,
    /** result := one of the bits of a, at random, or 0 if it has none */
    PICK,
    /** result := the message of b values that waits at a. If none can be had at once, it jumps. */
    TAKE,
    /**
     * Gives the operands after a to an input that waits at a. If none takes them at once, it jumps.
     */
    GIVE,
    /** result := the value of the message a with the index target */
    ELEMENT,
    /** result := a choice without branches */
    NEW_CHOICE,
    /** Offers the branches of the choice a, of which only one can happen. */
    CHOOSE,
    /** result := a closure over the operands. Those that are {@link #NONE} are tied later. */
    CLOSE,
    /** Stores b among the captures of the closure a, which closes a cycle. */
    TIE,
    /** result := the capture of the closure a with the index target */
    FIELD,
    /** result := a if that is a thunk already, and otherwise a new thunk that asks a */
    SHARE,
    /** result := the answer of a to the other operands */
    CALL,
    /** Ends this activation, and lets a answer the other operands in its place. */
    TAIL_CALL,
    /** Returns a as the routine's answer. */
    RETURN,
    /** Makes a the index of the place of the next call, which has no place of its own. */
    PLACE,
    /** Makes b the value of the thunk a. */
    SETTLE,
    /**
     * Opens a branch that may run beside the code before it, and that ends at the {@code JOIN} at
     * target. If another fiber has taken the branch, the result slot holds its {@link Promise}.
     */
    FORK,
    /** result := a, the value of the branch */
    JOIN
  }

  public static Instruction of(Kind kind, int result, int... operands) {
    return new Instruction(kind, result, operands, NONE, null, null, null, null, Span.NONE);
  }

  public Instruction to(int chosen) {
    return new Instruction(
        kind, result, operands, chosen, operator, primitive, routine, place, span);
  }

  public Instruction by(Operator chosen) {
    return new Instruction(kind, result, operands, target, chosen, primitive, routine, place, span);
  }

  public Instruction by(Primitive chosen) {
    return new Instruction(kind, result, operands, target, operator, chosen, routine, place, span);
  }

  public Instruction of(Routine chosen) {
    return new Instruction(
        kind, result, operands, target, operator, primitive, chosen, place, span);
  }

  public Instruction at(Place chosen) {
    return new Instruction(
        kind, result, operands, target, operator, primitive, routine, chosen, chosen.span());
  }

  public Instruction at(Span chosen) {
    return new Instruction(
        kind, result, operands, target, operator, primitive, routine, place, chosen);
  }

  /** The same instruction, with the slot that this table has for each of its own. */
  public Instruction renumbered(int[] slots) {
    int[] moved = new int[operands.length];
    Arrays.setAll(moved, i -> operands[i] < 0 ? operands[i] : slots[operands[i]]);
    return new Instruction(
        kind,
        result == NONE ? NONE : slots[result],
        moved,
        target,
        operator,
        primitive,
        routine,
        place,
        span);
  }

  public boolean isCall() {
    return kind == Kind.CALL || kind == Kind.TAIL_CALL;
  }

  public boolean isCurried() {
    return isCall() && target == CURRIED;
  }

  public Operator requiredOperator() {
    return requireNonNull(operator);
  }

  public Primitive requiredPrimitive() {
    return requireNonNull(primitive);
  }

  public Routine requiredRoutine() {
    return requireNonNull(routine);
  }

  public Place requiredPlace() {
    return requireNonNull(place);
  }
}
