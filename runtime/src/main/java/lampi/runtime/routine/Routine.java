package lampi.runtime.routine;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The code of a functional handler. Its frame has the closure itself in slot 0, then the values
 * received (without the continuation), then the captures, then the rest. Routines refer to each
 * other in cycles, so one is made first and given its body afterwards.
 */
public final class Routine {
  /** The branch at {@code fork} could be given away from the instruction at {@code from} on. */
  public record Branch(int from, int fork) {}

  /** What a routine does. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Body(
      Instruction[] code, Object[] constants, int captures, int slots, List<Branch> branches) {}

  /** Stands for a thunk whose value is known, and is its one capture. */
  public static final Routine READY = new Routine(-1, 0, true);

  private final int index;
  private final int arity;
  private final boolean once;
  private @Nullable Body body;
  private @Nullable Closure only;

  // Workers race on these three, harmlessly: a stale value costs time and nothing else.
  private Entry entry = Entry.READY;
  private @Nullable Liveness liveness;
  private long nonIntegers;

  Routine(int index, int arity, boolean once) {
    this.index = index;
    this.arity = arity;
    this.once = once;
  }

  public void define(Body definition) {
    body = definition;
  }

  /** Makes the routine's only closure, for a routine that captures nothing. */
  public Closure share() {
    only = Closure.of(entry, 0);
    return only;
  }

  /** The closure that {@link #share} made, if it was called. */
  public @Nullable Closure only() {
    return only;
  }

  public int index() {
    return index;
  }

  public int arity() {
    return arity;
  }

  /** Whether it is a thunk: served once, after which its first answer is replicated. */
  public boolean once() {
    return once;
  }

  public Body body() {
    return Objects.requireNonNull(body);
  }

  public Object constant(int index) {
    return body().constants()[index];
  }

  /** The best way in so far. */
  public Entry entry() {
    return entry;
  }

  void entry(Entry better) {
    entry = better;
  }

  /** Which slots are live where; null for a routine too large to be worth knowing it. */
  public @Nullable Liveness liveness() {
    if (liveness == null && body().code().length <= Liveness.LONGEST_ROUTINE) {
      liveness = new Liveness(this);
    }
    return liveness;
  }

  /** Whether compiled code needs the closure, for its captures or for its own sake. */
  public boolean needsClosure() {
    BitSet atEntry = Objects.requireNonNull(liveness()).before(0);
    return once || body().captures() > 0 || atEntry.get(0);
  }

  void sawNonInteger(int parameter) {
    nonIntegers |= 1L << parameter;
  }

  /** Whether the interpreter has passed this parameter anything but a small integer. */
  public boolean hasSeenNonInteger(int parameter) {
    return (nonIntegers & 1L << parameter) != 0;
  }
}
