package lampi.runtime.session;

import java.util.List;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each step of a {@link SessionOptions.Context#DIRECTED} run. It is used between two calls
 * of {@link Session#settle}, for one step at a time, and the next {@code settle} makes that step.
 */
public interface Director {
  /** The prefix with this origin, or null if it does not wait. */
  @Nullable WaitingPrefix prefix(Origin origin);

  /** All the prefixes that wait, in the order of their origins. */
  List<WaitingPrefix> prefixes();

  /** What a step calls this name. */
  Step.Value label(Port name);

  /** Lets an output communicate with an input that it {@linkplain WaitingPrefix#meets meets}. */
  void communicate(WaitingPrefix output, WaitingPrefix input);

  /** The context takes this output. */
  void take(WaitingPrefix output);

  /** The context gives a message to this input. */
  void give(WaitingPrefix input, List<Value> values);
}
