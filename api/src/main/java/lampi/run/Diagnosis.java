package lampi.run;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.trace.RecordedEnding;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.context.OutputBuffer;
import lampi.context.RunHalted;
import lampi.encoder.reduction.LazinessAnalysis;
import lampi.encoder.syntax.LibraryUses;
import lampi.encoder.syntax.SyntaxHints;
import lampi.encoder.syntax.Terms;
import lampi.load.LoadedProgram;
import lampi.runtime.session.Outcome;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/** Why a run has no result, in words for the person who started it. */
record Diagnosis(Reason reason, String message, @Nullable Throwable thrown) {
  static final Diagnosis NONE = new Diagnosis(Reason.DONE, "");

  private static final int MOST_LISTED = 20;
  private static final String RECOVERY =
      "\n  To survive a loss, a run needs a snapshot and a node to restore it on.";

  Diagnosis(Reason reason, String message) {
    this(reason, message, null);
  }

  static Diagnosis outputClosed(OutputBuffer.Closed fault) {
    Throwable cause = requireNonNull(fault.getCause());
    return new Diagnosis(
        Reason.INTERRUPTED, "the output cannot be written: " + cause.getMessage(), cause);
  }

  /** What the footer of a dump says. */
  RecordedEnding footer() {
    String detail = reason == Reason.INTERRUPTED ? "" : message.lines().findFirst().orElse("");
    return new RecordedEnding(reason, detail);
  }

  static Diagnosis of(RunHalted halt, LoadedProgram program, RunPlan plan) {
    Outcome outcome = halt.outcome();
    if (outcome instanceof Outcome.Wrong wrong) {
      String message = wrong.span().describe(wrong.cause(), halt.hint());
      if (program instanceof LoadedProgram.Lambda && wrong.cause().matches("cannot apply \\d.*")) {
        message += SyntaxHints.numerals(program.term()).map(it -> "\n  " + it).orElse("");
      }
      if (program instanceof LoadedProgram.Lambda) {
        message +=
            LibraryUses.leadingTo(wrong.span(), program.term()).map(it -> "\n  " + it).orElse("");
      }
      return new Diagnosis(Reason.WRONG, message, halt.getCause());
    } else if (outcome instanceof Outcome.Quiescent end) {
      return new Diagnosis(Reason.STUCK, stuck(end.waiting(), program));
    } else if (outcome instanceof Outcome.Lost lost) {
      return new Diagnosis(
          Reason.FAILED, lost.describe() + ", and the run cannot go on" + RECOVERY);
    } else if (outcome instanceof Outcome.OutOfSteps) {
      String steps = Phrases.grouped(plan.maxSteps());
      return limit("stopped after " + steps + " steps, the limit of --max-steps", program, plan);
    }
    return heapFull(program, plan);
  }

  static Diagnosis stopped(Watchdog.Cause cause, LoadedProgram program, RunPlan plan) {
    if (cause == Watchdog.Cause.TIMEOUT) {
      return limit(
          "stopped after " + SettingValues.of(plan.timeout()) + ", the limit of --timeout",
          program,
          plan);
    }
    // A term without data probably comes from a book or another interpreter, which are lazy.
    boolean suspect =
        program instanceof LoadedProgram.Lambda
            && !plan.encoding().isLazy()
            && !Terms.holdsData(program.term());
    Optional<String> advice = suspect ? advice(program, plan) : Optional.empty();
    return new Diagnosis(
        Reason.INTERRUPTED, "interrupted" + advice.map(it -> "\n  " + it).orElse(""));
  }

  static Diagnosis heapFull(LoadedProgram program, RunPlan plan) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    String heap = Runners.isLocal(plan.settings()) ? "the heap of " + mebibytes + " MiB" : "a heap";
    return limit("stopped as " + heap + " is full; -Xmx in JAVA_OPTS sets its size", program, plan);
  }

  private static Diagnosis limit(String cause, LoadedProgram program, RunPlan plan) {
    if (program instanceof LoadedProgram.Pi) {
      return new Diagnosis(Reason.LIMIT, cause);
    }
    String advice = advice(program, plan).orElse("The program may need longer, or may never stop.");
    return new Diagnosis(Reason.LIMIT, cause + "\n  " + advice);
  }

  private static Optional<String> advice(LoadedProgram program, RunPlan plan) {
    return LazinessAnalysis.advice(program.term(), plan.encoding().strategy(), "--encoding need");
  }

  private static String stuck(List<Outcome.Waiting> waiting, LoadedProgram program) {
    long threads = waiting.stream().mapToLong(Outcome.Waiting::threads).sum();
    StringBuilder text =
        new StringBuilder(
            program instanceof LoadedProgram.Pi
                ? "the run is stuck: " + threads(threads) + " for ever"
                : "the run is stuck: a value is needed to compute itself");
    waiting.stream()
        .sorted(Comparator.comparingInt(thread -> thread.span().start()))
        .limit(MOST_LISTED)
        .forEach(thread -> text.append("\n  ").append(describe(thread)));
    if (waiting.size() > MOST_LISTED) {
      text.append("\n  and more, at ").append(waiting.size() - MOST_LISTED).append(" other places");
    }
    if (program instanceof LoadedProgram.Lambda) {
      text.append("\n  ").append(SyntaxHints.SEES_ITSELF);
    }
    return text.toString();
  }

  private static String describe(Outcome.Waiting waiting) {
    String start = place(waiting.span()) + threads(waiting.threads());
    if (waiting.branches().isEmpty()) {
      return start + " to " + action(waiting);
    }
    StringBuilder text = new StringBuilder(start + " at a choice");
    for (Outcome.Waiting branch : waiting.branches()) {
      text.append("\n    ").append(place(branch.span())).append("to ").append(action(branch));
    }
    return text.toString();
  }

  private static String place(Span span) {
    return span.isKnown() ? span.place() + ": " : "";
  }

  private static String action(Outcome.Waiting prefix) {
    return (prefix.sending() ? "send on `" : "receive on `") + prefix.channel() + "`";
  }

  private static String threads(long count) {
    return count == 1 ? "1 thread waits" : Phrases.grouped(count) + " threads wait";
  }
}
