package lampi.runtime.machine;

import lampi.calculus.trace.Step;

/** Who hears of a site's communications. Its methods may block, which holds the run back. */
public interface Audience {
  /** The context has taken this output. */
  void received(Offer.Output output);

  /** Records a step whose number is still to be given, and gives it. */
  long stepped(Step step);
}
