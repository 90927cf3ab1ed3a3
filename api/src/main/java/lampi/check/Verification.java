package lampi.check;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.lts.Fault;
import lampi.calculus.syntax.CoreForms;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.RecordedEnding;
import lampi.checker.deadlock.DeadlockCheck;
import lampi.checker.deadlock.RunRules;
import lampi.checker.deadlock.RunVerdict;
import lampi.checker.deadlock.Schedule;
import lampi.checker.states.Effort;
import lampi.cluster.ClusterFailure;
import lampi.compiler.BlockingPrefixes;
import lampi.compiler.Fidelity;
import lampi.compiler.FreeInputs;
import lampi.compiler.ProcessCompiler;
import lampi.compiler.ir.IrProgram;
import lampi.encoder.Encoder;
import lampi.load.LoadedProgram;
import lampi.play.PlaySettings;
import lampi.play.ScheduleOutcome;
import lampi.play.SchedulePlayer;
import lampi.play.TracedProcess;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/** The question whether every run of one program ends well. */
public final class Verification {
  private static final String IDLE_CONSTANTS =
      " Some runs come to rest, and a constant that then waits at its first input counts as idle."
          + " With --strict it is stuck.";

  private final TracedProcess subject;
  private final boolean isLambda;
  private final boolean strict;
  private final Effort effort;

  /** The settings give the limits, and the encoding and the order of a λ-program. */
  public Verification(LoadedProgram program, Config settings) {
    Question plain = Question.of(CheckRelation.ETA, settings);
    subject = TracedProcess.of(program, plain.encoding(), plain.order(), Lts.PI);
    isLambda = program instanceof LoadedProgram.Lambda;
    effort = StateSettings.effort(settings, StateSettings.VERIFY);
    strict = settings.getBoolean("lampi.verify.strict");
    if (isLambda && !program.free().isEmpty()) {
      throw new BadInput(
          "lampi verify: a run needs a closed program, but `%s` is free"
              .formatted(program.free().get(0).text()));
    }
  }

  /** How many states the search has met so far. Any thread may ask. */
  public int states() {
    return effort.states();
  }

  /** The compiler is asked which threads are idle, so that stuck means what it does in a run. */
  public RunFinding finding() {
    IrProgram code = ProcessCompiler.compile(subject.program(), Fidelity.LITERAL, List.of());
    String answer = isLambda ? Encoder.continuation(List.of()).text() : null;
    RunRules rules =
        DeepStack.call(
            () -> {
              BitSet usual = BlockingPrefixes.of(code);
              BitSet all = isLambda ? usual : withConstants(usual);
              String note = strict || all.equals(usual) ? "" : IDLE_CONSTANTS;
              return new RunRules(FreeInputs.of(code), strict ? all : usual, answer, note);
            });
    return new RunFinding(DeadlockCheck.verdict(subject.system(), rules, effort), null);
  }

  /**
   * Adds the prefixes with which the user's constants begin, but not replicated inputs or spare
   * copies.
   */
  private BitSet withConstants(BitSet usual) {
    CoreForms core = CoreForms.of(subject.program());
    BitSet all = (BitSet) usual.clone();
    int index = 0;
    for (Definition definition : core.program().definitions()) {
      boolean isOwn = !core.replicas().contains(definition.constant());
      for (Process process : Subterms.of(definition.body())) {
        if (process instanceof Process.Input input) {
          all.set(index, usual.get(index) || (isOwn && !input.replicated()));
        }
        if (process instanceof Process.Input || process instanceof Process.Output) {
          index++;
        }
      }
    }
    return all;
  }

  /** The finding of a search that was interrupted as its time was up. */
  public RunFinding timedOut() {
    return new RunFinding(RunVerdict.unknown(StateSettings.timedOut(effort), states()), null);
  }

  /** Saves the schedule of a no as a dump of every step. Returns false if there is none. */
  public boolean saveWitness(RunVerdict verdict, OutputFile file) {
    Schedule schedule = verdict.schedule();
    if (schedule == null) {
      return false;
    }
    Fault fault = schedule.fault();
    RecordedEnding ending =
        fault != null
            ? new RecordedEnding(RecordedEnding.Reason.WRONG, fault.toString())
            : new RecordedEnding(RecordedEnding.Reason.STUCK, RunFinding.waiting(schedule));
    DumpRecorder.save(
        file, subject.run(null, null, false), subject.program(), schedule.events(), ending);
    return true;
  }

  /**
   * Has the actors make the steps of a no, or runs the program so many times for a yes.
   *
   * @param dump where the schedule's play is recorded, or null
   */
  public RunFinding confirm(
      RunVerdict verdict, PlaySettings settings, int rounds, @Nullable Path dump) {
    Schedule schedule = verdict.schedule();
    if (schedule != null) {
      return new RunFinding(verdict, play(schedule, settings, dump));
    } else if (!verdict.answer().equals("yes")) {
      return unconfirmed(verdict);
    }
    int ended = 0;
    for (int round = 0; round < rounds; round++) {
      Outcome outcome = run(settings);
      if (outcome instanceof Outcome.Wrong
          || (!isLambda
              && outcome instanceof Outcome.Quiescent rest
              && !rest.waiting().isEmpty())) {
        return new RunFinding(
            verdict, new RunFinding.Trial(Confirmation.Agreement.CONTRADICTS, "a run ended badly"));
      }
      ended += outcome instanceof Outcome.Quiescent ? 1 : 0;
    }
    String detail =
        Phrases.count(rounds, "run")
            + " went well"
            + (ended == rounds ? "" : ", " + (rounds - ended) + " of them up to --play-steps");
    return new RunFinding(verdict, new RunFinding.Trial(Confirmation.Agreement.CONFIRMS, detail));
  }

  /** The finding of a verdict that was to be confirmed, but could not be tried. */
  public static RunFinding unconfirmed(RunVerdict verdict) {
    return new RunFinding(
        verdict, new RunFinding.Trial(Confirmation.Agreement.INCONCLUSIVE, "nothing was played"));
  }

  private RunFinding.Trial play(Schedule schedule, PlaySettings settings, @Nullable Path dump) {
    ScheduleOutcome outcome = SchedulePlayer.play(settings, subject, schedule.events(), dump);
    String made = "they made " + Phrases.count(outcome.performed(), "step");
    boolean isAtRest = !outcome.canStep() && (isLambda || strict || !outcome.stuck().isEmpty());
    if (outcome.performed() == schedule.events().size()
        && (schedule.fault() == null ? isAtRest : outcome.wrong() != null)) {
      String end = schedule.fault() == null ? ", and were stuck" : ", and went wrong";
      return new RunFinding.Trial(Confirmation.Agreement.CONFIRMS, made + end);
    }
    return outcome.cut()
        ? new RunFinding.Trial(Confirmation.Agreement.INCONCLUSIVE, made + ", and reached a limit")
        : new RunFinding.Trial(
            Confirmation.Agreement.CONTRADICTS, made + ", and did not end as the schedule does");
  }

  private Outcome run(PlaySettings settings) {
    SessionOptions options =
        new SessionOptions(
            settings.engine(), settings.workers(), SessionOptions.Context.LISTENING, false);
    try (Session session = settings.runner().start(subject.program(), options, new Observer() {})) {
      Outcome outcome = session.settle(settings.steps());
      if (outcome instanceof Outcome.Cancelled) {
        throw new CancellationException();
      } else if (outcome instanceof Outcome.Lost lost) {
        throw new ClusterFailure(lost.describe());
      }
      return outcome;
    }
  }
}
