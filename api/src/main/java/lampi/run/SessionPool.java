package lampi.run;

import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import lampi.calculus.text.Span;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.cluster.ClusterFailure;
import lampi.context.AppliedProcess;
import lampi.context.CallSession;
import lampi.context.DataAdapter;
import lampi.context.JavaFunctions;
import lampi.context.RunHalted;
import lampi.load.LoadedProgram;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/**
 * Applies one λ-program to arguments again and again, from any thread. A call borrows an idle
 * session, or opens one, and drives it on the caller's thread. All sessions share the compiled
 * code. A session whose call has failed is closed, so no call sees what another has left behind.
 */
public final class SessionPool implements AutoCloseable {
  /** A burst of callers leaves at most about so many sessions behind. */
  private static final int MOST_SESSIONS_KEPT = 256;

  /** The limits of a call, which are read from the plan's settings once. */
  public record CallLimits(RunPlan plan, long steps, Duration timeout) {
    public static CallLimits of(RunPlan plan) {
      return new CallLimits(plan, plan.maxSteps(), plan.timeout());
    }
  }

  /** A call has no result. The cause is what a Java function threw, if that is why. */
  public static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    private Failed(Diagnosis diagnosis) {
      super(diagnosis.message(), diagnosis.thrown(), false, false);
      reason = diagnosis.reason();
    }

    public Reason reason() {
      return reason;
    }
  }

  private final LoadedProgram program;
  private final RunPlan plan;
  private final SharedRunner runner;
  private final AppliedProcess process;
  private final SessionOptions options;
  private final Set<CallSession> open = ConcurrentHashMap.newKeySet();

  /** The session that was used last comes first, as it is the warmest. */
  private final Deque<CallSession> idle = new ConcurrentLinkedDeque<>();

  private volatile boolean closed;

  public SessionPool(LoadedProgram program, RunPlan plan, SharedRunner runner) {
    runner.begin();
    this.program = program;
    this.plan = plan;
    this.runner = runner;
    AppliedProcess.requireOffered(program.term(), plan.data().functions().keySet());
    process =
        AppliedProcess.of(program.term(), plan.encoding(), plan.order(), DataAdapter.FUNCTIONS);
    options = plan.options(SessionOptions.Context.FUNCTIONAL, false);
  }

  /** Compiles the program, and evaluates its definitions. Throws {@link Failed}. */
  public void prepare(CallLimits limits) {
    withSession(limits, session -> session.prepare(limits.steps()));
  }

  /**
   * Gives the result, or throws {@link Failed}.
   *
   * @param place what an error points to that has no place of its own
   */
  public Object call(List<Object> arguments, Span place, CallLimits limits) {
    return withSession(limits, session -> session.call(arguments, limits.steps(), place));
  }

  /**
   * A session recovers from the loss of nodes by itself. But one that was idle while all its nodes
   * went is lost, although the cluster may be back. The work then goes to a new session, unless it
   * has called a Java function.
   */
  private Object withSession(CallLimits limits, Function<CallSession, Object> work) {
    if (closed) {
      throw new IllegalStateException("this program is closed");
    }
    long start = limits.timeout().isZero() ? 0 : System.nanoTime();
    for (CallSession reused = idle.poll(); ; reused = null) {
      CallSession session = reused != null ? reused : openSession();
      long javaCalls = session.javaCalls();
      CallTimer timer =
          limits.timeout().isZero()
              ? null
              : new CallTimer(limits.timeout().minusNanos(System.nanoTime() - start), session);
      boolean succeeded = false;
      try {
        Object result = work.apply(session);
        succeeded = true;
        return result;
      } catch (RunHalted halt) {
        if (!(halt.outcome() instanceof Outcome.Lost lost
            && reused != null
            && session.javaCalls() == javaCalls)) {
          throw new Failed(diagnosis(halt, timer, limits.plan()));
        }
        // The other idle sessions have lost those nodes too.
        for (CallSession other = idle.poll(); other != null; other = idle.poll()) {
          discard(other);
        }
        plan.notes().accept(lost.describe() + "; making the call again");
      } catch (ClusterFailure e) {
        throw clusterFailed(e);
      } finally {
        boolean inTime = timer == null || timer.cancel();
        if (succeeded && inTime && open.size() <= MOST_SESSIONS_KEPT) {
          idle.push(session);
        } else {
          discard(session);
        }
      }
    }
  }

  private Diagnosis diagnosis(RunHalted halt, @Nullable CallTimer timer, RunPlan limited) {
    if (!(halt.outcome() instanceof Outcome.Cancelled)) {
      return Diagnosis.of(halt, program, limited);
    }
    return timer != null && timer.hasExpired()
        ? Diagnosis.stopped(Watchdog.Cause.TIMEOUT, program, limited)
        : stopped();
  }

  private Diagnosis stopped() {
    return new Diagnosis(Reason.INTERRUPTED, closed ? "the program was closed" : "interrupted");
  }

  private static Failed clusterFailed(ClusterFailure failure) {
    return new Failed(new Diagnosis(Reason.FAILED, String.valueOf(failure.getMessage())));
  }

  private CallSession openSession() {
    CallSession session;
    try {
      JavaFunctions functions = new JavaFunctions(plan.data().functions());
      session = new CallSession(runner.await(), process, options, functions, plan.notes());
    } catch (InterruptedException | CancellationException e) {
      Thread.currentThread().interrupt();
      throw new Failed(stopped());
    } catch (ClusterFailure e) {
      throw clusterFailed(e);
    }
    open.add(session);
    if (closed) {
      discard(session);
      throw new Failed(stopped());
    }
    return session;
  }

  private void discard(CallSession session) {
    if (open.remove(session)) {
      session.close();
    }
  }

  /** Stops the calls that are under way, and refuses more. */
  @Override
  public void close() {
    closed = true;
    open.forEach(this::discard);
    idle.clear();
  }
}
