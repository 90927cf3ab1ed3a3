package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.trace.Step;
import org.jspecify.annotations.Nullable;

/**
 * A name that is not a function: a queue of outputs or a queue of inputs, never both. One actor at
 * a time touches the queue. A name that lives on another node has a channel here that only points
 * there.
 */
public final class Channel {
  /** The {@link #node} of a channel that lives on this node. No node has this number. */
  public static final int HERE = 0;

  /** What most channels never need, kept apart so that they stay small. */
  private static final class Details {
    Step.@Nullable Value label;
    boolean listened;
    int node = HERE;
    long id;
    int mark;
  }

  /** The actor that holds the queue, on the engine that gives each channel its own. */
  public volatile @Nullable Object holder;

  /** The newest offer. The queue is a ring, so the oldest is behind it. */
  private @Nullable Offer last;

  private @Nullable Details details;

  /** A private name of a run that is not traced. */
  public Channel() {}

  /** A name with its label in traces, if it has one. */
  public Channel(Step.@Nullable Value label, boolean listened) {
    details().label = label;
    details().listened = listened;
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
  boolean isListened() {
    return details != null && details.listened;
  }

  /** The number of the node that holds the queue. */
  public int node() {
    return details == null ? HERE : details.node;
  }

  public void moveTo(int node) {
    details().node = node;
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
  @Nullable Offer first() {
    return last == null ? null : last.behind;
  }

  /** What waits here, oldest first. */
  public List<Offer> waiting() {
    List<Offer> offers = new ArrayList<>();
    for (Offer offer = first(); offer != null; offer = offer == last ? null : offer.behind) {
      offers.add(offer);
    }
    return offers;
  }

  void add(Offer offer) {
    if (last != null) {
      offer.behind = last.behind;
      last.behind = offer;
    }
    last = offer;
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
