package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import lampi.runtime.threads.Backoff;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * A thread that waits for one of several branches. Its branches wait at different channels, which
 * different actors may hold, so all of them follow one protocol.
 *
 * <ol>
 *   <li><b>Offer.</b> The branches are offered one after another, from a random one on. Each is
 *       offered only when the one before it has found no partner, so every ready branch has its
 *       chance.
 *   <li><b>Claim.</b> An actor that has found a pair claims the choices of both sides. It claims
 *       the one with the lower id first and may wait for the other, so no two actors wait for each
 *       other. If the second is over, it releases the first.
 *   <li><b>Commit.</b> With both claims it ends both choices, and the communication happens.
 *   <li><b>Withdraw.</b> The branches that lost let go of their closures at once. Their channels
 *       drop them later, when they next look at their queues.
 * </ol>
 *
 * <p>A choice is opened only on a node that holds all its channels. Until then it is work that can
 * travel.
 */
public final class Choice implements Work {
  private static final int OPEN = 0;
  private static final int CLAIMED = 1;
  private static final int OVER = 2;
  private static final AtomicIntegerFieldUpdater<Choice> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Choice.class, "state");

  /** No other choice on this node has this id. */
  final long id;

  public final Place place;

  private volatile int state;
  private @Nullable Branch first;
  private int size;

  /** Whether the thread counts as stuck while it waits. */
  private boolean blocks;

  /** Until a branch waits at a channel, nobody else can reach the choice, and claims are free. */
  private boolean shared;

  Choice(long id, Place place) {
    this.id = id;
    this.place = place;
  }

  /** Adds a branch before all the others. */
  public void add(Branch branch) {
    branch.sibling = first;
    first = branch;
    size++;
    blocks |= place.blocks() && branch.next != null && branch.place.blocks();
  }

  /** The branches in the order in which they are offered. A choice that is over has none. */
  public List<Branch> branches() {
    List<Branch> all = new ArrayList<>(size);
    for (Branch branch = first; branch != null; branch = branch.sibling) {
      all.add(branch);
    }
    return all;
  }

  /** The first of the {@link #branches}. */
  @Nullable Branch first() {
    return first;
  }

  boolean hasRemoteChannel() {
    for (Branch branch = first; branch != null; branch = branch.sibling) {
      if (branch.subject() instanceof Channel channel && !channel.isHere()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Counts the thread as waiting, and gives the branch to offer first.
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
  public void share() {
    if (!shared) {
      shared = true;
    }
  }

  /** Claims the choice, and waits if another actor has it. Returns false if it is over. */
  public boolean claim() {
    for (int tries = 0; shared && !STATE.compareAndSet(this, OPEN, CLAIMED); tries++) {
      if (state == OVER) {
        return false;
      }
      Backoff.pause(tries);
    }
    return true;
  }

  /** Gives a claim back, and leaves the choice open. */
  void release() {
    STATE.lazySet(this, OPEN);
  }

  /** Ends a claimed choice. The winner keeps its message and its closure. */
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

  public boolean isOver() {
    return state == OVER;
  }
}
