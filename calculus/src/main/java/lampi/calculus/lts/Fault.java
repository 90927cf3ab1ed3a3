package lampi.calculus.lts;

import lampi.calculus.text.Span;

/** Why a thread went wrong and has no more transitions: it added 1 to a name, for instance. */
public record Fault(String cause, Span span) {
  @Override
  public String toString() {
    return span.isKnown() ? span.place() + ": " + cause : cause;
  }
}
