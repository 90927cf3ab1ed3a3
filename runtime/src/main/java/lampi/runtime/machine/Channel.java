package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import lampi.calculus.trace.Step;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * A name that is not a function, with the queue of the offers that wait at it. An output and an
 * input are in the queue together only if they are branches of one choice. One actor at a time
 * holds the queue. A name that lives on another node has a channel here that points there, and
 * whose queue holds at most a copy of the name's replicated input.
 */
public final class Channel {
  /** The {@link #node} of a channel that lives on this node. No node has this number. */
  public static final int HERE = 0;

  private static final int FEWEST_BETWEEN_PURGES = 8;

  /** One in so many messages goes past a copied input, so that other inputs have their chance. */
  private static final int MESSAGES_PER_FORWARDED = 1024;

  private static final AtomicReferenceFieldUpdater<Channel, Object> HOLDER =
      AtomicReferenceFieldUpdater.newUpdater(Channel.class, Object.class, "holder");

  /** What most channels never need, kept apart so that they stay small. */
  private static final class Details {
    Step.@Nullable Value label;
    boolean listened;
    int node = HERE;
    long id;
    long moves;
    int mark;
    int served;
  }

  private volatile @Nullable Object holder;

  /** The newest offer. The queue is a ring, so the oldest is behind it. */
  private @Nullable Offer last;

  private @Nullable Details details;

  /** How many more branches may be added before the withdrawn ones are dropped. */
  private int untilPurge = FEWEST_BETWEEN_PURGES;

  /** A private name of a run that is not traced. */
  public Channel() {}

  /** A name with its label in traces, if it has one. */
  public Channel(Step.@Nullable Value label, boolean listened) {
    details().label = label;
    details().listened = listened;
  }

  /** Who holds the queue, in the engine's own terms; null if nobody does yet. */
  public @Nullable Object holder() {
    return holder;
  }

  /** Gives the queue to another, who then sees all that the caller has done. */
  public void handTo(@Nullable Object next) {
    HOLDER.lazySet(this, next);
  }

  /** Takes the queue from one who no longer uses it. Returns false if another was quicker. */
  public boolean takeOver(@Nullable Object former, Object next) {
    return HOLDER.compareAndSet(this, former, next);
  }

  private Details details() {
    if (details == null) {
      details = new Details();
    }
    return details;
  }

  /** What a trace calls this name. */
  public Step.Value label() {
    return requireNonNull(details().label);
  }

  /** Whether the context takes each output that finds no input. */
  public boolean isListened() {
    return details != null && details.listened;
  }

  public void listen() {
    details().listened = true;
  }

  /** The node that held the queue when this node last heard of it. That one knows more. */
  public int node() {
    return details == null ? HERE : details.node;
  }

  public boolean isHere() {
    return node() == HERE;
  }

  /** How often the channel had moved when it came to its {@link #node}. */
  public long moves() {
    return details == null ? 0 : details.moves;
  }

  public void locate(int node, long moves) {
    details().node = node;
    details().moves = moves;
  }

  /** Whether a message to a name on another node may go to the copy of its input instead. */
  boolean servesByCopy() {
    // Workers race on the count, harmlessly.
    return last != null && ++details().served % MESSAGES_PER_FORWARDED != 0;
  }

  /** The replicated input, if that is the only offer. */
  public @Nullable Offer server() {
    return last != null && last.behind == last && last.place.isReplicated() ? last : null;
  }

  /** The name that the only offer here passes messages on to, if that offer is a link. */
  public @Nullable Object linkTarget() {
    List<Offer> offers = waiting();
    if (offers.size() == 1 && offers.get(0).next instanceof Closure body) {
      int target = body.entry.routine().body().linkCapture();
      return target == Instruction.NONE ? null : body.get(target);
    }
    return null;
  }

  /** Its identity among nodes, which is 0 until another node hears of it. */
  public long id() {
    return details == null ? 0 : details.id;
  }

  public void identify(long id) {
    details().id = id;
  }

  boolean isMarkedBy(int collection) {
    return details != null && details.mark == collection;
  }

  void markBy(int collection) {
    details().mark = collection;
  }

  /** The oldest offer. */
  public @Nullable Offer first() {
    return last == null ? null : last.behind;
  }

  public @Nullable Offer after(Offer offer) {
    return offer == last ? null : offer.behind;
  }

  /** False if an output, or an input, would surely find no partner here. */
  boolean maySuit(boolean output) {
    Offer oldest = first();
    while (oldest instanceof Branch branch && branch.choice.isOver()) {
      remove(oldest);
      oldest = first();
    }
    return (oldest != null && (oldest.isOutput() != output || oldest instanceof Branch))
        || (output && isListened());
  }

  /** The queue, oldest first. It may hold withdrawn branches. */
  public List<Offer> queue() {
    List<Offer> offers = new ArrayList<>();
    for (Offer offer = first(); offer != null; offer = after(offer)) {
      offers.add(offer);
    }
    return offers;
  }

  /** The offers that are not withdrawn, oldest first. */
  public List<Offer> waiting() {
    List<Offer> offers = queue();
    offers.removeIf(Offer::isWithdrawn);
    return offers;
  }

  public void replaceQueue(List<Offer> offers) {
    last = null;
    for (Offer offer : offers) {
      offer.behind = offer;
      add(offer);
    }
  }

  void add(Offer offer) {
    if (last != null) {
      offer.behind = last.behind;
      last.behind = offer;
    }
    last = offer;
  }

  /**
   * Adds a branch. Withdrawn ones are dropped whenever as many have been added as the queue had
   * left the last time, so they take constant time each and at most about half of the queue.
   */
  void add(Branch branch) {
    if (--untilPurge < 0) {
      untilPurge = FEWEST_BETWEEN_PURGES;
      Offer end = last;
      Offer offer = first();
      last = null;
      while (offer != null) {
        Offer next = offer == end ? null : offer.behind;
        offer.behind = offer;
        if (!offer.isWithdrawn()) {
          add(offer);
          untilPurge++;
        }
        offer = next;
      }
    }
    add((Offer) branch);
  }

  void remove(Offer offer) {
    Offer before = requireNonNull(last);
    while (before.behind != offer) {
      before = before.behind;
    }
    if (before == offer) {
      last = null;
      return;
    }
    before.behind = offer.behind;
    offer.behind = offer;
    if (last == offer) {
      last = before;
    }
  }

  /** Moves an offer to the back of the queue. */
  void moveToBack(Offer offer) {
    if (offer != last) {
      remove(offer);
      add(offer);
    }
  }
}
