package lampi.checker.states;

import lampi.calculus.lts.ThreadShape;

/**
 * The guards that one step uses up, each as a thread and its number among the thread's guards. The
 * side of the context is {@link #CONTEXT}.
 */
public record Firing(int sender, int senderGuard, int receiver, int receiverGuard) {
  public static final int CONTEXT = -1;

  public static Firing output(int thread, int guard) {
    return new Firing(thread, guard, CONTEXT, CONTEXT);
  }

  static Firing input(int thread, int guard) {
    return new Firing(CONTEXT, CONTEXT, thread, guard);
  }

  public ThreadShape.Guard output(StandardForm form) {
    return form.shape(sender).guards[senderGuard];
  }

  public ThreadShape.Guard input(StandardForm form) {
    return form.shape(receiver).guards[receiverGuard];
  }

  /** Whether an internal step would give a message to an input of another length. */
  public boolean isMismatch(StandardForm form) {
    return output(form).arity != input(form).arity;
  }
}
