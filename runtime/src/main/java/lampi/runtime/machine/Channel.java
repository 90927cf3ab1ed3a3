package lampi.runtime.machine;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.trace.Step;
import org.jspecify.annotations.Nullable;

/**
 * A name in general: a queue of outputs or a queue of inputs, never both. One actor at a time
 * touches the queue. A name that lives on another node has a channel here that only points there.
 */
public final class Channel {
  /** The {@link #owner} of a channel that lives on this node. */
  public static final int HERE = -1;

  /** What a trace calls it; null in a run that is not traced. */
  public final Step.@Nullable Value label;

  /** Whether the context takes each output that finds no input. */
  boolean listened;

  /** The part of the run that holds the queue. */
  public int owner = HERE;

  /** Its identity among nodes; 0 until it leaves this one. */
  public long id;

  /** The actor that holds the queue, on the engine that gives each channel its own. */
  public volatile @Nullable Object actor;

  /** The last collection that found it in use. */
  int mark;

  private @Nullable Offer first;
  private @Nullable Offer last;

  public Channel(Step.@Nullable Value label) {
    this.label = label;
  }

  @Nullable Offer first() {
    return first;
  }

  /** What waits here, oldest first. */
  public List<Offer> waiting() {
    List<Offer> offers = new ArrayList<>();
    for (Offer offer = first; offer != null; offer = offer.behind) {
      offers.add(offer);
    }
    return offers;
  }

  void add(Offer offer) {
    if (last == null) {
      first = offer;
    } else {
      last.behind = offer;
    }
    last = offer;
  }

  void remove(Offer offer) {
    Offer before = null;
    for (Offer at = first; at != offer && at != null; at = at.behind) {
      before = at;
    }
    if (before == null) {
      first = offer.behind;
    } else {
      before.behind = offer.behind;
    }
    if (last == offer) {
      last = before;
    }
    offer.behind = null;
  }
}
