package lampi.calculus.sorts;

import java.util.Optional;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;

/** The paper's two subcalculi. */
public enum Dialect {
  /**
   * Internal π: every name in a message is restricted just in front of it, and the names of a tuple
   * are distinct. Data may be sent free. A structure may also hold the names that {@link
   * HandedOver} describes.
   */
  INTERNAL,
  /**
   * Asynchronous Local π: nothing follows an output, no output is a branch of a choice, a received
   * name is never read from, and names are not compared.
   */
  LOCAL;

  /** A place where a program leaves a dialect, and how. */
  public record Violation(Span span, String cause) {}

  /** The first place that is outside this dialect, if there is one. */
  public Optional<Violation> violation(PiProgram program) {
    return DeepStack.call(
        () -> this == INTERNAL ? InternalPi.violation(program) : LocalPi.violation(program));
  }

  public boolean contains(PiProgram program) {
    return violation(program).isEmpty();
  }
}
