package lampi.run;

import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.calculus.trace.Step;
import lampi.cluster.ClusterFailure;
import lampi.context.ContextSession;
import lampi.context.InputBuffer;
import lampi.context.OutputBuffer;
import lampi.context.RunContext;
import lampi.context.RunHalted;
import lampi.load.LoadedProgram;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import org.jspecify.annotations.Nullable;

/** One run of a program, from its encoding to its report. */
public final class Execution {
  /** A program that brings down its node each time must not bring down the whole cluster. */
  private static final int MOST_REPEATS = 3;

  private static final Statistics NO_STATISTICS = new Statistics(0, Map.of(), Map.of());

  private final LoadedProgram program;
  private final RunPlan plan;
  private final SharedRunner runner;
  private final InputBuffer in;
  private final OutputBuffer out;
  private final Watchdog watchdog = new Watchdog();

  /** Of the session under way. */
  private volatile @Nullable ContextSession dialogue;

  private volatile Statistics statistics = NO_STATISTICS;
  private @Nullable DumpRecorder recorder;
  private Duration elapsed = Duration.ZERO;

  public Execution(LoadedProgram program, RunPlan plan, SharedRunner runner, OutputStream out) {
    this.program = program;
    this.plan = plan;
    this.runner = runner;
    this.out = new OutputBuffer(out);
    byte[] first = program instanceof LoadedProgram.Lambda lambda ? lambda.input() : new byte[0];
    this.in = new InputBuffer(first, plan.input());
  }

  /** Runs the program on the calling thread, which is interrupted to stop it. */
  public RunReport run() {
    runner.begin();
    try {
      Diagnosis diagnosis = watched();
      if (recorder != null) {
        recorder.end(diagnosis.footer());
      }
      out.flush();
      return new RunReport(diagnosis.ending(), diagnosis.message(), statistics, elapsed);
    } finally {
      if (recorder != null) {
        recorder.close();
      }
    }
  }

  public void stop() {
    watchdog.stop(Watchdog.Cause.REQUEST);
  }

  /** The steps so far, those of read-back included. */
  public long steps() {
    ContextSession current = dialogue;
    return current == null ? statistics.communications() : current.steps();
  }

  private Diagnosis watched() {
    watchdog.watch(plan.timeout(), out);
    try {
      repeatOnLoss();
      return Diagnosis.NONE;
    } catch (RunHalted halt) {
      return halt.outcome() instanceof Outcome.Cancelled
          ? Diagnosis.stopped(watchdog.cause(), program, plan)
          : Diagnosis.of(halt, program, plan);
    } catch (InterruptedException | CancellationException e) {
      return Diagnosis.stopped(watchdog.cause(), program, plan);
    } catch (ClusterFailure e) {
      return new Diagnosis(Reason.FAILED, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return Diagnosis.heapFull(program, plan);
    } finally {
      watchdog.release();
    }
  }

  /** An encoded process has no state and one result, so it may run again until that is seen. */
  private void repeatOnLoss() throws InterruptedException {
    for (int repeats = 0; ; repeats++) {
      try {
        attempt(plan.context(program, in));
        return;
      } catch (RunHalted halt) {
        boolean repeatable =
            program instanceof LoadedProgram.Lambda && !out.hasStarted() && in.isWhole();
        if (!(halt.outcome() instanceof Outcome.Lost lost
            && repeatable
            && repeats < MOST_REPEATS)) {
          throw halt;
        }
        plan.notes().accept(Diagnosis.loss(lost) + "; starting the run again");
      }
    }
  }

  private void attempt(RunContext context) throws InterruptedException {
    statistics = NO_STATISTICS;
    elapsed = Duration.ZERO;
    Runner place = runner.await();
    long start = System.nanoTime();
    try (Session session =
        place.start(
            context.program(), plan.options(context.manner(), plan.trace() != null), new Ear())) {
      // Only now is the run sure to begin, and may its dump replace an earlier one.
      if (recorder != null) {
        recorder.close();
      }
      recorder = plan.recorder(program, context.program());
      ContextSession current = new ContextSession(session, plan.maxSteps());
      dialogue = current;
      try {
        context.converse(current, out);
      } finally {
        statistics = current.statistics();
        elapsed = Duration.ofNanos(System.nanoTime() - start);
      }
    } finally {
      dialogue = null;
    }
  }

  private final class Ear implements Observer {
    @Override
    public void received(Message message) {
      ContextSession current = dialogue;
      if (current != null) {
        current.received(message);
      }
    }

    @Override
    public void stepped(Step step) {
      ContextSession current = dialogue;
      if (current != null && !current.isReadingBack()) {
        Objects.requireNonNull(recorder).step(step);
      }
    }

    @Override
    public void noticed(String news) {
      plan.notes().accept(news);
    }
  }
}
