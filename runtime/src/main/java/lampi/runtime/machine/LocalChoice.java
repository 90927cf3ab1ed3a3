package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/** A choice of a thread on this node. Its state is one word, which claims change atomically. */
public final class LocalChoice extends Choice {
  private static final int OPEN = 0;
  private static final int CLAIMED = 1;
  private static final int OVER = 2;

  private static final AtomicIntegerFieldUpdater<LocalChoice> STATE =
      AtomicIntegerFieldUpdater.newUpdater(LocalChoice.class, "state");

  private final Place place;
  private volatile int state;
  private @Nullable Branch first;
  private int size;

  /** Whether the thread counts as stuck while it waits. */
  private boolean blocks;

  /** Until a branch waits at a channel, nobody else can reach the choice, and claims are free. */
  private boolean shared;

  LocalChoice(long id, Place place) {
    super(id);
    this.place = place;
  }

  void add(Branch branch) {
    branch.sibling = first;
    first = branch;
    size++;
    blocks |= place.blocks() && branch.next != null && branch.place.blocks();
  }

  /**
   * Completes the choice, and gives the branch to offer first.
   *
   * @param random 16 random bits, which choose that branch
   */
  @Nullable Branch open(int random, WaitingCounter counter) {
    count(counter, +1);
    int skipped = (int) (((long) random * size) >>> 16);
    if (skipped > 0) {
      Branch last = skip(requireNonNull(first), skipped - 1);
      Branch start = requireNonNull(last.sibling);
      skip(start, size - skipped - 1).sibling = first;
      last.sibling = null;
      first = start;
    }
    return first;
  }

  private static Branch skip(Branch from, int count) {
    Branch branch = from;
    for (int i = 0; i < count; i++) {
      branch = requireNonNull(branch.sibling);
    }
    return branch;
  }

  private void count(WaitingCounter counter, int change) {
    if (blocks) {
      counter.countWaiting(place, change);
      for (Branch branch = first; branch != null; branch = branch.sibling) {
        counter.countWaiting(branch.place, change);
      }
    }
  }

  /** To be called before a branch is put where another actor can find it. */
  void share() {
    if (!shared) {
      shared = true;
    }
  }

  @Override
  public Claim tryClaim() {
    if (!shared || STATE.compareAndSet(this, OPEN, CLAIMED)) {
      return Claim.GRANTED;
    }
    return state == OVER ? Claim.OVER : Claim.BUSY;
  }

  @Override
  public void release() {
    STATE.lazySet(this, OPEN);
  }

  @Override
  public void commit(@Nullable Branch winner, WaitingCounter counter) {
    count(counter, -1);
    STATE.lazySet(this, OVER);
    for (Branch branch = first; branch != null; ) {
      Branch next = branch.sibling;
      branch.sibling = null;
      if (branch != winner) {
        branch.message = null;
        branch.next = null;
      }
      branch = next;
    }
    first = null;
  }

  @Override
  public boolean isOver() {
    return state == OVER;
  }

  @Override
  public boolean isKnownOver() {
    return isOver();
  }

  @Override
  public @Nullable Branch after(Branch waiting) {
    return waiting.sibling;
  }
}
