package lampi.calculus.trace;

/**
 * Identifies a restricted name or a prefix of a running process, in the same way on every engine.
 *
 * <p>A step releases two threads: what follows the input and what follows the output. A thread is
 * unfolded depth first and left to right, through parallels, conditionals and constants. One
 * counter, from 0, numbers each name that it restricts and each prefix that it reaches. The main
 * process is the receiver's thread of step 0.
 *
 * <p>A match and a choice take no number. Each branch whose matches hold is numbered in written
 * order, as a lone prefix would be. Tau and replication are numbered as {@code CoreForms} rewrites
 * them.
 *
 * <p>A constant may unfold for ever, and must not hide what stands beside it. So a thread unfolds
 * in turns of {@link #CALLS_PER_TURN} calls. At the call that is one too many, what follows each
 * call under way joins the thread's queue, outermost first, and then that call does. The first in
 * the queue has the next turn.
 */
public record Origin(long step, Side side, int ordinal) {
  public static final int CALLS_PER_TURN = 1 << 16;

  /** Which of a step's two threads. */
  public enum Side {
    RECEIVER,
    SENDER
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Origin that
        && step == that.step
        && side == that.side
        && ordinal == that.ordinal;
  }

  // The generated hash would collide for most neighbouring steps.
  @Override
  public int hashCode() {
    return Long.hashCode(step * 0x9E3779B97F4A7C15L) + 2 * ordinal + side.ordinal();
  }

  /** Such as {@code 12r3}: number 3 in the receiver's thread of step 12. */
  @Override
  public String toString() {
    return step + (side == Side.RECEIVER ? "r" : "s") + ordinal;
  }
}
