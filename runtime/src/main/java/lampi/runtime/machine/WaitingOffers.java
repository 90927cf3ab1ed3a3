package lampi.runtime.machine;

import java.util.ArrayList;
import java.util.List;
import lampi.runtime.routine.Closure;
import lampi.runtime.value.Work;

/**
 * Takes waiting offers out of channels and puts them in, without an engine, so that channels can
 * move between nodes. The node must be at rest.
 */
public final class WaitingOffers {
  private final RunState state;

  public WaitingOffers(RunState state) {
    this.state = state;
  }

  /** Empties a queue, and gives the work that would fill it again. A choice leaves as a whole. */
  public List<Work> withdrawAll(Channel channel) {
    List<Work> work = new ArrayList<>();
    for (Offer offer : channel.queue()) {
      if (offer instanceof Branch branch) {
        if (!branch.isWithdrawn()) {
          work.add(withdraw(branch.choice));
        }
      } else {
        count(offer, -1);
        work.add(Offer.of(channel, offer.message, offer.next, offer.place, offer.origin()));
      }
    }
    channel.replaceQueue(List.of());
    return work;
  }

  /** Ends an open choice, and gives a copy that has yet to be opened. */
  public Choice withdraw(Choice open) {
    Choice copy = state.newChoice(open.place);
    for (Branch it : open.branches()) {
      copy.add(
          new Branch(copy, it.subject(), it.message, (Closure) it.next, it.place, it.origin()));
    }
    open.share();
    open.commit(null, state);
    return copy;
  }

  /**
   * Lets an offer or a choice wait at its channels, which must be here. Returns false, and does
   * nothing, if it could communicate instead.
   */
  public boolean tryToQueue(Work work) {
    if (work instanceof Choice choice) {
      List<Branch> branches = choice.branches();
      if (!branches.stream().allMatch(WaitingOffers::mustWait)) {
        return false;
      }
      choice.share();
      choice.open(0, state);
      branches.forEach(branch -> ((Channel) branch.subject()).add(branch));
      return true;
    }
    if (!(work instanceof Offer offer && mustWait(offer))) {
      return false;
    }
    ((Channel) offer.subject()).add(offer);
    count(offer, +1);
    return true;
  }

  /**
   * An output and an input wait together only if they are of one choice, so the search is short.
   */
  private static boolean mustWait(Offer offer) {
    if (!(offer.subject() instanceof Channel channel)
        || (offer.isOutput() && channel.isListened())) {
      return false;
    }
    Choice oldest = null;
    for (Offer other = channel.first(); other != null; other = channel.after(other)) {
      if (other.isWithdrawn()) {
        continue;
      } else if (other.isOutput() != offer.isOutput()) {
        return false;
      } else if (!(other instanceof Branch branch) || (oldest != null && oldest != branch.choice)) {
        return true;
      }
      oldest = ((Branch) other).choice;
    }
    return true;
  }

  private void count(Offer offer, int change) {
    if (offer.blocks()) {
      state.countWaiting(offer.place, change);
    }
  }
}
