package lampi;

import lampi.calculus.trace.RecordedEnding.Reason;

/** How a run ended. */
public enum Ending {
  /** The run printed its whole result. */
  DONE,
  /** The run reached its limit of steps or of time, or the heap was full. */
  LIMIT,
  /** The program went wrong: it divided by zero, say, or its threads wait for ever. */
  WRONG,
  /** The cluster could not be reached, or the run lost more nodes than it could recover from. */
  CLUSTER_FAILED,
  /** The run was stopped by {@link Run#stop} or {@link Lampi#close}, or as its output closed. */
  STOPPED;

  static Ending of(Reason reason) {
    return switch (reason) {
      case DONE -> DONE;
      case STUCK, WRONG -> WRONG;
      case LIMIT -> LIMIT;
      case INTERRUPTED -> STOPPED;
      case FAILED -> CLUSTER_FAILED;
    };
  }
}
