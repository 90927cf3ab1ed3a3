package lampi.runtime.session;

import java.util.List;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Origin;

/**
 * An output or an input that waits in a directed run.
 *
 * @param thread an origin that the branches of one choice share, and that no other prefix has here
 * @param arity how many values it sends or takes
 * @param values what an output sends; empty for an input
 */
public record WaitingPrefix(
    Origin origin,
    Origin thread,
    Port channel,
    boolean isOutput,
    int arity,
    List<Value> values,
    Span span) {
  /**
   * Whether this is an output that can communicate with that input. If their arities differ, the
   * communication goes wrong.
   */
  public boolean meets(WaitingPrefix input) {
    return isOutput && !input.isOutput && channel == input.channel && !thread.equals(input.thread);
  }
}
