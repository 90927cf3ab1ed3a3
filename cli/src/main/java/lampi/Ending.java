package lampi;

/** How a run ended. */
public enum Ending {
  /** With its whole result. */
  DONE,
  /** At the limit of its steps, its time or the heap. */
  LIMIT,
  /** The program went wrong: it divided by zero, say, or its threads wait for ever. */
  WRONG,
  /** The cluster lost a part of a run that could not be repeated. */
  CLUSTER_FAILED,
  /** By {@link Run#stop} or {@link Lampi#close}. */
  STOPPED
}
