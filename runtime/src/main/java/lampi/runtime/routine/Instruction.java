package lampi.runtime.routine;

import java.util.Objects;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a routine. An operand is a slot of the frame or, if negative, the complement
 * of an index among the routine's constants. Jumps only go forward.
 *
 * @param result the slot that it writes, or {@link #NONE}
 * @param target where it may jump to; for {@code TIE}, an index among a closure's captures
 * @param routine what {@code CLOSE} closes, or the callee of a call if that is known
 */
@SuppressWarnings("ArrayRecordComponent")
public record Instruction(
    Kind kind,
    int result,
    int[] operands,
    int target,
    @Nullable Operator operator,
    @Nullable Routine routine,
    @Nullable Place place,
    Span span) {

  public static final int NONE = Integer.MIN_VALUE;

  /** What an instruction does, with a and b for its first two operands. */
  public enum Kind {
    /** Counts the step that began this activation. */
    ENTER,
    /** result := a */
    MOVE,
    /** result := a operator b */
    COMPUTE,
    /** result := whether a is data */
    IS_DATA,
    /** Jumps unless a is true. */
    BRANCH,
    JUMP,
    /** result := a closure over the operands; those that are {@link #NONE} are tied later. */
    CLOSE,
    /** Stores b among the captures of closure a, which closes a cycle. */
    TIE,
    /** result := a if that is a thunk already, else a thunk that asks a. */
    SHARE,
    /** result := a's answer to the other operands */
    CALL,
    /** Lets a answer the other operands in this activation's stead. */
    TAIL_CALL,
    /** Answers a. */
    RETURN,
    /** Makes b the value of thunk a. */
    SETTLE,
    /**
     * Opens a branch that may run beside the code before it and ends at the {@code JOIN} at target.
     * If another fiber took the branch, the result slot holds its {@link Promise}.
     */
    FORK,
    /** result := a, the value of the branch */
    JOIN
  }

  public Operator requiredOperator() {
    return Objects.requireNonNull(operator);
  }

  public Routine requiredRoutine() {
    return Objects.requireNonNull(routine);
  }
}
