package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lampi.runtime.threads.CacheLinePadding;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * What running code sees of the actor that runs it: the channels, the steps that it may still take
 * and, while the JVM's stack unwinds, the frames that have been saved so far. The interpreter and
 * compiled code both call it, and one thread uses it at a time.
 */
public abstract class ExecutionContext extends CacheLinePadding {
  /**
   * What a routine with an unboxed integer result returns when it unwinds. The same number is also
   * a valid result, so a caller that gets it must check whether the stack is unwinding.
   */
  public static final long MAYBE_UNWINDING = Long.MIN_VALUE;

  /** About the time that a whole quantum of ordinary steps takes. */
  private static final long QUANTUM_NANOS = 200_000;

  /** The depth, in units of roughly 16 bytes of stack, past which frames go to the heap. */
  private static final int DEEPEST = 400_000;

  /** The steps that may be taken before {@link #refuel} is called. */
  public int fuel;

  /** The calls of π constants that may be made before {@link #extendTurn} is called. */
  public int unfoldings;

  public boolean unwinding;

  /** The time that has gone into work on large values, and has not yet ended a quantum. */
  private long computedNanos;

  protected final RoutineTable routines;

  /** The frames that compiled code has saved, innermost first. */
  private final List<Frame> saved = new ArrayList<>();

  /** The call that compiled code has left to the interpreter, if it has. */
  @Nullable Closure callee;

  Object @Nullable [] arguments;

  protected ExecutionContext(RoutineTable routines) {
    this.routines = routines;
  }

  public abstract Object freeName(int index);

  public abstract Object newName(Place place);

  /** Offers a message, in the form of {@link Messages}, and what is to run once it is received. */
  public abstract void send(Object subject, Object message, @Nullable Closure next, Place place);

  /** Offers to receive a message, and to run this closure with its values. */
  public abstract void receive(Object subject, Closure next, Place place);

  /** False if an output, or an input, on this name would surely have to wait. */
  public abstract boolean mayCommunicate(Object subject, boolean output);

  /** One of the bits, at random, or 0 if there is none. */
  public abstract long pick(long bits);

  /** Receives a waiting message of so many values, or gives null and does nothing. */
  public abstract @Nullable Object take(Object subject, long length);

  /** Gives a message to a waiting input, or returns false and does nothing. */
  public abstract boolean give(Object subject, Object message);

  public abstract Object newChoice(Place place);

  /** Adds an output to a choice or, if the message is null, an input. */
  public abstract void addBranch(
      Object choice, Object subject, @Nullable Object message, @Nullable Closure next, Place place);

  /** Offers the branches of a choice. */
  public abstract void choose(Object choice);

  /**
   * Grants more {@link #fuel}, or returns false to have the fiber give way. After a refusal the
   * interpreter asks again, and must get the same answer.
   */
  protected abstract boolean refuel();

  /** Grants more {@link #unfoldings}, or refuses as {@link #refuel} does. */
  protected abstract boolean extendTurn();

  /** Takes work that can run now, and runs it sooner or later. */
  protected abstract void schedule(Work work);

  /** Notes that a thread has begun ({@code +1}) or ceased ({@code -1}) to wait at this place. */
  protected abstract void countWaiting(Place place, int change);

  /** Gives back the rest of the {@link #fuel}, so that the next step looks at the run's limits. */
  protected void endQuantum() {}

  final void computedFor(long nanos) {
    computedNanos += nanos;
    if (computedNanos >= QUANTUM_NANOS) {
      computedNanos = 0;
      endQuantum();
    }
  }

  /** Compiled code calls this when it has overdrawn its fuel. True means that it must unwind. */
  public final boolean outOfFuel(int depth) {
    fuel = 0;
    if (depth > DEEPEST || !refuel()) {
      return true;
    }
    fuel--;
    return false;
  }

  /** As {@link #outOfFuel}, for the calls of constants. */
  public final boolean outOfUnfoldings(int depth) {
    unfoldings = 0;
    if (depth > DEEPEST || !extendTurn()) {
      return true;
    }
    unfoldings--;
    return false;
  }

  /** Saves one activation of compiled code, which is about to return without an answer. */
  public final void save(Routine routine, @Nullable Object[] slots, int pc) {
    unwinding = true;
    saved.add(new Frame(routine, slots, pc));
  }

  /** Starts to unwind, for a call that the interpreter must make. */
  public final @Nullable Object request(Closure closure, Object[] values) {
    unwinding = true;
    callee = closure;
    arguments = values;
    return null;
  }

  /** Boxes the result of a routine that gives an integer. */
  public final @Nullable Object widen(long result) {
    return result == MAYBE_UNWINDING && unwinding ? null : result;
  }

  /** Boxes the result of a routine that gives a float. Such a routine unwinds with not-a-number. */
  public final @Nullable Object widen(double result) {
    return Double.isNaN(result) && unwinding ? null : result;
  }

  /** Ends the unwinding by moving the saved frames to the fiber. */
  final void unwound(Fiber fiber) {
    Collections.reverse(saved);
    fiber.pushAll(saved);
    forgetUnwinding();
  }

  /** Drops what an unwinding has saved, as after a failure in the middle of one. */
  protected final void forgetUnwinding() {
    saved.clear();
    unwinding = false;
    callee = null;
    arguments = null;
  }
}
