package lampi.runtime.routine;

import lampi.calculus.text.Span;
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

  static final int NOWHERE = -1;

  /** About the time that a whole quantum of ordinary steps takes. */
  private static final long QUANTUM_NANOS = 200_000;

  /** The steps that may be taken before {@link #refuel} is called. */
  public int fuel;

  /** The calls of π constants that may be made before {@link #extendTurn} is called. */
  public int unfoldings;

  public boolean unwinding;

  /**
   * The index of the place of the latest call of an unknown callee, or {@link #NOWHERE}. For a
   * curried call it is that of the first message, and those of the others follow.
   */
  public int site = NOWHERE;

  /** Whether another worker may reach the same thunks, so that they must be changed atomically. */
  protected boolean sharesThunks;

  private int depthLimit = Depth.FIRST_LIMIT;

  /** Whether the stack unwinds only to end a long chain of tail calls. */
  private boolean bouncing;

  /** The time that has gone into work on large values, and has not yet ended a quantum. */
  private long computedNanos;

  protected final RoutineTable routines;

  private final SavedFrames saved = new SavedFrames();

  /** The call for which the stack unwinds, if it does so for one. */
  @Nullable Request request;

  /** A call that only the fiber can make, as its callee is a busy thunk or no closure at all. */
  @SuppressWarnings("ArrayRecordComponent")
  record Request(Object callee, Object[] arguments, @Nullable Place place) {}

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

  /**
   * A function calls this at its start if it has overdrawn its fuel, or if its {@link Depth} is
   * negative. True means that it must save its frame and return.
   */
  public final boolean mustUnwind(int depth) {
    if (depth < 0) {
      fuel++;
      bouncing = true;
      return true;
    }
    fuel = 0;
    if (isTooDeep(depth) || !refuel()) {
      return true;
    }
    fuel--;
    return false;
  }

  /** As {@link #mustUnwind}, for a constant that has overdrawn its calls. */
  public final boolean outOfUnfoldings(int depth) {
    unfoldings = 0;
    if (isTooDeep(depth) || !extendTurn()) {
      return true;
    }
    unfoldings--;
    return false;
  }

  private boolean isTooDeep(int depth) {
    if ((depth & Depth.SIZE) <= depthLimit) {
      return false;
    }
    depthLimit = Math.min(2 * depthLimit, Depth.LAST_LIMIT);
    return true;
  }

  /**
   * A caller that is not in tail position calls this when it gets no answer. If only a chain of
   * tail calls has been cut, this goes on with it, as a trampoline does, and gives its answer.
   */
  public final @Nullable Object bounce(int depth) {
    Object answer = null;
    while (answer == null && bouncing) {
      bouncing = false;
      unwinding = false;
      answer = Interpreter.run(saved.takeOnly(), this, Depth.nested(depth, Depth.INTERPRETED));
    }
    return answer;
  }

  /** Begins to save an activation that is about to run this instruction. Its live values follow. */
  public final SavedFrames saveBefore(Routine routine, int pc) {
    unwinding = true;
    return saved.begin(routine, pc, false);
  }

  /** Begins to save an activation that waits in this call. */
  public final SavedFrames saveDuring(Routine routine, int pc) {
    unwinding = true;
    return saved.begin(routine, pc, true);
  }

  /** Saves a frame, and gives what its activation is to return. */
  final @Nullable Object save(Frame frame) {
    unwinding = true;
    saved.add(frame);
    return null;
  }

  /** Saves a call that has not begun, for a routine that turned out too large to compile. */
  public final @Nullable Object saveCall(Routine routine, @Nullable Closure self, Object[] values) {
    return save(Frame.of(routine, self, values));
  }

  /** Starts to unwind, for a call that only the fiber can make. */
  final @Nullable Object request(Object callee, Object[] values) {
    unwinding = true;
    request = new Request(callee, values, site == NOWHERE ? null : routines.places().get(site));
    return null;
  }

  final Span siteSpan() {
    return site == NOWHERE ? Span.NONE : routines.places().get(site).span();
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
    saved.moveTo(fiber);
    forgetUnwinding();
  }

  /** Drops what an unwinding has saved, as after a failure in the middle of one. */
  protected final void forgetUnwinding() {
    saved.clear();
    unwinding = false;
    bouncing = false;
    request = null;
  }
}
