package lampi.runtime.machine;

import lampi.runtime.value.Work;

/** The actor that is doing the machine's work, as the machine needs it. */
public interface Agent {
  /** Takes an offer to its subject, which lives on this node. */
  void deliver(Offer offer);

  /** Runs a task or a fiber that a communication has released. */
  void release(Work work);

  /** Runs the body of a replicated input. */
  void handle(Task body);

  /** Runs a task after the other work that is ready. */
  void postpone(Task task);

  /** Pays for one communication, or returns false if the run may take no more. */
  boolean spend();

  /** The worker's number in traces. */
  int number();
}
