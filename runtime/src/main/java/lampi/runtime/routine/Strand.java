package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * What running code knows of its worker: the steps that it may still take and, while the JVM's
 * stack unwinds, the frames saved so far. The public methods are called by compiled code.
 */
public final class Strand {
  /** The worker, as a fiber needs it. */
  public interface Scheduler {
    /** Called with no fuel left. Grants more, or returns false to have the fiber give way. */
    boolean refuel();

    /** The fiber can run again. */
    void wake(Fiber fiber);

    /** A fiber has begun ({@code +1}) or ceased ({@code -1}) to wait at this place. */
    void waits(Place place, int change);
  }

  /** What a routine with an integer result returns when it unwinds. It is also a fair result. */
  public static final long MAYBE_UNWINDING = Long.MIN_VALUE;

  /** The depth, in units of roughly 16 bytes of stack, past which frames go to the heap. */
  private static final int DEEPEST = 400_000;

  /** Steps that may be taken before the scheduler is asked again. */
  public int fuel;

  public boolean unwinding;

  final Scheduler scheduler;

  /** Innermost first. */
  private final List<Frame> saved = new ArrayList<>();

  @Nullable Closure callee;
  Object @Nullable [] arguments;

  public Strand(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Called when the fuel has gone below zero. Pays for the step, or says to unwind. */
  public boolean mustUnwind(int depth) {
    fuel = 0;
    if (depth > DEEPEST || !scheduler.refuel()) {
      return true;
    }
    fuel--;
    return false;
  }

  public void save(Routine routine, @Nullable Object[] slots, int pc) {
    unwinding = true;
    saved.add(new Frame(routine, slots, pc));
  }

  /** Starts to unwind, for a call that the interpreter must make. */
  public @Nullable Object request(Closure closure, Object[] values) {
    unwinding = true;
    callee = closure;
    arguments = values;
    return null;
  }

  /** Boxes the result of a routine that gives an integer. */
  public @Nullable Object widen(long result) {
    return result == MAYBE_UNWINDING && unwinding ? null : result;
  }

  /** Ends the unwinding by moving what it saved to the fiber. */
  void unwound(Fiber fiber) {
    Collections.reverse(saved);
    fiber.pushAll(saved);
    reset();
  }

  /** Forgets an unwinding, whole or cut short. */
  public void reset() {
    saved.clear();
    unwinding = false;
    callee = null;
    arguments = null;
  }
}
