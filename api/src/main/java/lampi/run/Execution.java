package lampi.run;

import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.BadInput;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.calculus.trace.Step;
import lampi.cluster.ClusterFailure;
import lampi.context.ContextSession;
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
  private static final Statistics NO_STATISTICS = new Statistics(0, Map.of(), Map.of());

  private final LoadedProgram program;
  private final RunPlan plan;
  private final SharedRunner runner;
  private final Contexts contexts;
  private final OutputBuffer out;
  private final Watchdog watchdog = new Watchdog();

  /** The context's side of the session, or null unless it is open. */
  private volatile @Nullable ContextSession active;

  private volatile Statistics statistics = NO_STATISTICS;
  private @Nullable DumpRecorder recorder;
  private Duration elapsed = Duration.ZERO;

  public Execution(LoadedProgram program, RunPlan plan, SharedRunner runner, OutputStream out) {
    this.program = program;
    this.plan = plan;
    this.runner = runner;
    this.out = new OutputBuffer(out);
    this.contexts = new Contexts(program, plan);
  }

  /** Runs the program on the calling thread, which is interrupted to stop it. */
  public RunReport run() {
    runner.begin();
    try {
      Diagnosis diagnosis = runAndFlush();
      return new RunReport(
          diagnosis.reason(),
          diagnosis.message(),
          diagnosis.thrown(),
          out.result(),
          out.hasGaps(),
          statistics,
          elapsed);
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
    ContextSession current = active;
    return current == null ? statistics.communications() : current.steps();
  }

  private Diagnosis runAndFlush() {
    try {
      Diagnosis diagnosis = runWithWatchdog();
      if (recorder != null) {
        recorder.end(diagnosis.footer());
      }
      out.flush();
      return diagnosis;
    } catch (OutputBuffer.Closed e) {
      return Diagnosis.outputClosed(e);
    } catch (BadInput e) {
      // What the process has answered to the lines before a bad one is still printed.
      out.flush();
      throw e;
    }
  }

  private Diagnosis runWithWatchdog() {
    watchdog.watch(plan.timeout());
    watchdog.keepFlushing(out);
    try {
      runIn(contexts.make());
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

  private void runIn(RunContext context) throws InterruptedException {
    Runner opened = runner.await();
    long start = System.nanoTime();
    try (Session session =
        opened.start(
            context.program(),
            plan.options(context.contextKind(), plan.trace() != null),
            new RunObserver())) {
      // The run is now sure to begin, so its dump may replace an earlier file.
      recorder = plan.recorder(program, context.program());
      ContextSession current = new ContextSession(session, plan.maxSteps());
      active = current;
      try {
        context.runAndPrint(current, out);
      } finally {
        statistics = current.statistics();
        elapsed = Duration.ofNanos(System.nanoTime() - start);
      }
    } finally {
      active = null;
    }
  }

  private final class RunObserver implements Observer {
    @Override
    public void received(Message message) {
      ContextSession current = active;
      if (current != null) {
        current.received(message);
      }
    }

    @Override
    public void stepped(Step step) {
      ContextSession current = active;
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
