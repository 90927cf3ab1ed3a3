package lampi.runtime.machine;

import lampi.runtime.threads.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * A thread that waits for one of several branches. Its branches wait at different channels, which
 * different actors may hold, so all of them follow one protocol. It is the same between workers,
 * between channel actors and between nodes.
 *
 * <ol>
 *   <li><b>Offer.</b> The branches are offered one after another, from a random one on. Each is
 *       offered only when the one before it has found no partner, so every ready branch has its
 *       chance, however far away its channel is.
 *   <li><b>Claim.</b> An actor that has found a pair claims the choices of both sides. It claims
 *       the one with the lower id first and may wait for the other, so no two actors wait for each
 *       other. If the second is over, it releases the first.
 *   <li><b>Commit.</b> With both claims it ends both choices, and the communication happens.
 *   <li><b>Withdraw.</b> The branches that lost let go of their closures at once. Their channels
 *       drop them later, when they next look at their queues.
 * </ol>
 */
public abstract class Choice {
  /** The answer to a claim. */
  public enum Claim {
    GRANTED,
    /** Another actor has claimed the choice, and will soon commit or release it. */
    BUSY,
    OVER
  }

  /** No other choice of the run has this id, on any node. */
  public final long id;

  protected Choice(long id) {
    this.id = id;
  }

  public abstract Claim tryClaim();

  /** Gives a claim back, and leaves the choice open. */
  public abstract void release();

  /** Ends a claimed choice. The winner keeps its message and its closure. */
  public abstract void commit(@Nullable Branch winner, WaitingCounter counter);

  /** Whether the choice is over. If it is on another node, this asks there. */
  public abstract boolean isOver();

  /** A quick {@link #isOver}, which may say false of a choice on another node that is over. */
  public abstract boolean isKnownOver();

  /** The branch that the caller is to offer, now that this one waits at its channel. */
  public abstract @Nullable Branch after(Branch waiting);

  /** Claims the choice, and waits if another actor has it. Returns false if it is over. */
  public final boolean claim() {
    Claim claim = tryClaim();
    for (int tries = 0; claim == Claim.BUSY; tries++) {
      Backoff.pause(tries);
      claim = tryClaim();
    }
    return claim == Claim.GRANTED;
  }
}
