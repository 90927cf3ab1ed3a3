package lampi;

import java.util.concurrent.CompletableFuture;
import lampi.run.Execution;

/**
 * A run under way. It completes with a {@link Result} however the program ends, and with an {@link
 * InputException} if the options do not suit the program. Completing it from outside, as {@link
 * #cancel} and {@link #orTimeout} do, stops the run.
 */
public final class Run extends CompletableFuture<Result> {
  private final Execution execution;

  Run(Execution execution) {
    this.execution = execution;
  }

  /** Stops the run, which then completes as {@link Ending#STOPPED} with what it has printed. */
  public void stop() {
    execution.stop();
  }

  /** The steps performed so far, those of read-back included. */
  public long communications() {
    return execution.steps();
  }
}
