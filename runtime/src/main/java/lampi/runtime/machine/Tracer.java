package lampi.runtime.machine;

import lampi.calculus.trace.Step;

/** Who hears of the steps of a traced run. It may block, which holds the run back. */
public interface Tracer {
  /** Records a step whose number is still to be given, and gives it. */
  long stepped(Step step);
}
