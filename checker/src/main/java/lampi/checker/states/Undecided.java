package lampi.checker.states;

import lampi.calculus.syntax.Process;
import lampi.calculus.text.Phrases;

/** A search cannot reach an answer. The message says why, in whole sentences. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Undecided(String cause) {
    super(cause, null, false, false);
  }

  static Undecided unguarded(Process.Call call, long calls) {
    String place = call.span().isKnown() ? " at " + call.span().place() : "";
    return new Undecided(
        "The call of `%s`%s is unguarded recursion: %s calls reach no prefix."
                .formatted(call.constant(), place, Phrases.grouped(calls))
            + " Put `tau.` or another prefix before it, or raise --max-steps if it does end.");
  }
}
