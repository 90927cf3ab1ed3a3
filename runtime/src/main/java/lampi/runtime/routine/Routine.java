package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * The code of a function, a thunk or a process. Its frame has the closure itself in slot 0, and the
 * parameters in the slots after that. Routines refer to each other in cycles, so a routine is made
 * first and given its body afterwards.
 */
public final class Routine {
  /** What a routine stands for. */
  public enum Kind {
    /** A server that answers each message once. The continuation is not among its parameters. */
    FUNCTION,
    /** A function that takes its parameters one in each message, and runs for the last. */
    CURRIED,
    /** A function without parameters that runs once, and then repeats its answer. */
    THUNK,
    /** A π constant, or what follows a prefix. It makes its offers, and returns {@link #DONE}. */
    PROCESS
  }

  /**
   * A parallel branch, whose {@code FORK} is at the address {@code fork}. Another worker may take
   * the branch once the frame has reached the address {@code from}.
   */
  public record Branch(int from, int fork) {}

  /**
   * What a routine does.
   *
   * @param captureSlots the slot that each capture of the closure is copied to
   * @param linkCapture if the routine is the body of a link, the capture that holds the link's
   *     target; otherwise {@link Instruction#NONE}
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Body(
      Instruction[] code,
      Object[] constants,
      int[] captureSlots,
      int linkCapture,
      int slots,
      List<Branch> branches) {
    public int captures() {
      return captureSlots.length;
    }
  }

  /** What a process returns. Nothing reads it. */
  public static final Object DONE = true;

  /** Stands for a thunk that is made with its value, which is its one capture. */
  public static final Routine READY = new Routine(-1, Kind.THUNK, 0, 0, false);

  private final int index;
  private final Kind kind;
  private final int arity;

  /** The code of its shape if it is a constructor, and otherwise 0. */
  final int shape;

  /** Whether it answers a message without arguments with itself. */
  final boolean isOwnTrigger;

  private boolean isCalledDirectly;
  private @Nullable Body body;
  private @Nullable Closure only;

  // Workers race on the rest. A stale value costs time and does no other harm.
  private EntryPoint entry = EntryPoint.READY;
  private @Nullable Liveness liveness;
  private @Nullable TypeProfile profile;

  /** How often the interpreter has run it, until it is compiled. */
  long interpretedCalls;

  Routine(int index, Kind kind, int arity, int shape, boolean isOwnTrigger) {
    this.shape = shape;
    this.isOwnTrigger = isOwnTrigger;
    this.index = index;
    this.kind = kind;
    this.arity = arity;
  }

  public void define(Body definition) {
    body = definition;
    for (Instruction it : definition.code()) {
      if (it.isCall() && it.routine() != null) {
        it.requiredRoutine().isCalledDirectly = true;
      }
    }
  }

  /** Whether some call is known to go to this routine. */
  public boolean isCalledDirectly() {
    return isCalledDirectly;
  }

  /** Makes the only closure of a routine that captures nothing. */
  public Closure share() {
    return share(0);
  }

  /** Makes the only closure of a routine whose captures are constants, which the caller sets. */
  public Closure share(int captures) {
    only = Closure.of(entry, captures);
    return only;
  }

  /** The closure that {@link #share} made, if it was called. */
  public @Nullable Closure only() {
    return only;
  }

  public int index() {
    return index;
  }

  public Kind kind() {
    return kind;
  }

  public int arity() {
    return arity;
  }

  /** Whether it is a thunk. */
  public boolean once() {
    return kind == Kind.THUNK;
  }

  public Body body() {
    return requireNonNull(body);
  }

  public Object constant(int index) {
    return body().constants()[index];
  }

  /** The place of the instruction at this address. */
  public Place place(int address) {
    return body().code()[address].requiredPlace();
  }

  /** The routine that the instruction at this address makes a closure of. */
  public Routine closedAt(int address) {
    return body().code()[address].requiredRoutine();
  }

  /** The entry point for new closures: the compiled one, once there is one. */
  public EntryPoint entry() {
    return entry;
  }

  public void entry(EntryPoint better) {
    entry = better;
  }

  /** Which slots are live where; null for a routine that is too large to be compiled. */
  public @Nullable Liveness liveness() {
    if (liveness == null && body().code().length <= Liveness.LONGEST_ROUTINE) {
      liveness = new Liveness(this);
    }
    return liveness;
  }

  /** Whether compiled code needs the closure, for its captures or as a value. */
  public boolean needsClosure() {
    return body().captures() > 0 || requireNonNull(liveness()).before(0).get(0);
  }

  public TypeProfile profile() {
    TypeProfile known = profile;
    if (known == null) {
      known = new TypeProfile(arity, body().code().length);
      profile = known;
    }
    return known;
  }
}
