package lampi.calculus.lts;

import static java.util.stream.Collectors.joining;
import static lampi.calculus.text.Phrases.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;

/**
 * Whether a dump is a trace of a program, and why.
 *
 * @param reasons lines for a person to read
 */
public record DumpCheck(Answer answer, List<String> reasons) {
  /** A refusal lists at most this many of the actions that were possible instead. */
  private static final int MOST_LISTED = 20;

  /** The three verdicts. */
  public enum Answer {
    YES,
    NO,
    UNKNOWN
  }

  /**
   * Checks a dump.
   *
   * @param own whether the system is of the very program that ran, so that its steps must be legal
   */
  public static DumpCheck of(Path dump, TransitionSystem system, boolean own) {
    Optional<DumpCheck> steps = own ? everyStep(dump, system) : Optional.empty();
    if (steps.isPresent()) {
      DumpCheck best =
          steps.get().answer == Answer.YES
              ? steps.get()
              : everyStep(dump, system.withoutTurns()).orElseThrow();
      if (best.answer == Answer.YES) {
        return best;
      }
    }
    DumpCheck visible = visibleTrace(dump, system);
    return visible.answer == Answer.NO ? visible : steps.orElse(visible);
  }

  private static Optional<DumpCheck> everyStep(Path dump, TransitionSystem system) {
    try (DumpReader reader = DumpReader.open(dump)) {
      if (reader.header().run().visibleOnly() || reader.header().run().lts() != system.lts()) {
        return Optional.empty();
      }
      StepChecker checker = new StepChecker(system);
      long actions = 0;
      for (Event event = reader.next(); event != null; event = reader.next()) {
        Optional<String> objection = checker.follow(event);
        if (objection.isPresent()) {
          return Optional.of(illegal(event, objection.get(), checker));
        }
        actions += event.isVisible() ? 1 : 0;
      }
      String counts =
          count(actions, "visible action")
              + " and "
              + count(reader.events() - actions, "internal step");
      return Optional.of(accepted(counts + ", each a legal transition", reader));
    } catch (SearchBudget.Exhausted e) {
      return Optional.of(
          new DumpCheck(
              Answer.UNKNOWN, List.of("the process has a value that is too large to check")));
    }
  }

  private static DumpCheck illegal(Event event, String objection, StepChecker checker) {
    String what = "event " + event.number() + ", " + event.action().brief();
    if (checker.isCut()) {
      return new DumpCheck(Answer.UNKNOWN, List.of("the step limit came before " + what));
    }
    String reason = what + ", is not a legal transition: " + objection;
    return new DumpCheck(
        Answer.NO,
        event.isVisible() ? List.of(reason, instead(checker.actions())) : List.of(reason));
  }

  private static DumpCheck visibleTrace(Path dump, TransitionSystem system) {
    try (DumpReader reader = DumpReader.open(dump)) {
      List<Action> trace = new ArrayList<>();
      List<Long> numbers = new ArrayList<>();
      for (Event event = reader.next(); event != null; event = reader.next()) {
        if (event.isVisible()) {
          trace.add(event.action());
          numbers.add(event.number());
        }
      }
      Replay replay = system.replay(trace);
      if (replay instanceof Replay.Refused refused) {
        String action = describe(refused.index(), trace, numbers);
        return new DumpCheck(
            Answer.NO, List.of(action + ", is refused", instead(refused.possible())));
      } else if (replay instanceof Replay.Unknown unknown) {
        String action = describe(unknown.index(), trace, numbers);
        return new DumpCheck(
            Answer.UNKNOWN, List.of("the search reached its limit before an answer for " + action));
      }
      String unchecked =
          reader.events() > trace.size()
              ? "; the internal steps are another process's, and were not checked"
              : "";
      return accepted("a trace of " + count(trace.size(), "visible action") + unchecked, reader);
    }
  }

  private static String describe(int index, List<Action> trace, List<Long> numbers) {
    return "action "
        + (index + 1)
        + " (event "
        + numbers.get(index)
        + "), "
        + trace.get(index).brief();
  }

  private static DumpCheck accepted(String reason, DumpReader reader) {
    return new DumpCheck(
        Answer.YES,
        reader.ending().isPresent()
            ? List.of(reason)
            : List.of(reason, "the dump was " + reader.describeEnding()));
  }

  /** A line that says what could have been done in place of a refused action. */
  public static String instead(List<Action> possible) {
    if (possible.isEmpty()) {
      return "no action is possible there";
    }
    int more = possible.size() - MOST_LISTED;
    return "possible instead: "
        + possible.stream().limit(MOST_LISTED).map(Action::brief).collect(joining("; "))
        + (more > 0 ? "; and " + more + " more" : "");
  }
}
