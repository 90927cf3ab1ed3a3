package lampi.check;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Action;
import lampi.check.Confirmation.Trial;
import lampi.checker.CheckVerdict;
import lampi.checker.Witness;

/** Formats verdicts and confirmations for people. Each text ends with a line break. */
public final class VerdictText {
  /** The number of items that are shown at each end of a long list. */
  private static final int AT_EACH_END = 12;

  private static final int WIDTH = 80;

  /** The number of actions that are shown of a trace that confirmed the verdict. */
  private static final int PREVIEW_ACTIONS = 3;

  private VerdictText() {}

  /** The answer alone on the first line, then why. */
  public static String of(CheckVerdict verdict) {
    StringBuilder text =
        new StringBuilder(verdict.answer() + "\n" + lines(verdict.reason()) + "\n");
    if (verdict instanceof CheckVerdict.No no) {
      if (!no.path().isEmpty()) {
        text.append("Path: ").append(path(no.path())).append('\n');
      }
      no.witness().ifPresent(witness -> text.append(of(witness)));
      text.append(no.strategy() == null ? "" : StrategyText.of(no.strategy()));
    }
    return text.toString();
  }

  /** Puts each sentence on its own line, if the reason is too long for one line. */
  static String lines(String reason) {
    return reason.length() <= WIDTH ? reason : reason.replaceAll("\\. (?=[A-Z])", ".\n");
  }

  /** Formats a path with repeated moves counted, such as {@code body ×2, result}. */
  private static String path(List<String> moves) {
    List<String> runs = new ArrayList<>();
    for (int start = 0, end = 1; start < moves.size(); end++) {
      if (end == moves.size() || !moves.get(end).equals(moves.get(start))) {
        runs.add(moves.get(start) + (end - start > 1 ? " ×" + (end - start) : ""));
        start = end;
      }
    }
    return String.join(", ", ends(runs));
  }

  private static String of(Witness witness) {
    List<Action> trace = witness.trace();
    int digits = String.valueOf(trace.size()).length();
    int width = 0;
    for (int i = 0; i < trace.size(); i++) {
      width = Math.max(width, isShown(i, trace) ? trace.get(i).brief().length() : 0);
    }
    StringBuilder text = new StringBuilder("Witness: the " + witness.side() + " has this trace,");
    text.append(" and the ").append(witness.side().other()).append(" lacks its last action.\n");
    for (int i = 0; i < trace.size(); i++) {
      if (isShown(i, trace)) {
        String number = String.valueOf(i + 1);
        String action = trace.get(i).brief();
        text.append(" ".repeat(2 + digits - number.length())).append(number).append(". ");
        text.append(action).append(" ".repeat(2 + width - action.length()));
        text.append(witness.words().get(i)).append('\n');
      } else if (i == AT_EACH_END) {
        text.append("  … (--witness FILE and --json have every action)\n");
      }
    }
    if (!witness.given().isEmpty()) {
      text.append("For `trace check`, begin the program with:");
      witness.given().forEach((x, value) -> text.append(" " + x.text() + " = " + value + ";"));
      text.append('\n');
    }
    if (!witness.replayed()) {
      text.append("The trees prove it, but it takes too many steps for the transition system.\n");
    }
    return text.toString();
  }

  /** Whether the runtime agrees, then each trace and what became of it. */
  public static String of(Confirmation confirmation) {
    StringBuilder text = new StringBuilder(summary(confirmation) + "\n");
    String origin = "";
    for (Trial trial : confirmation.trials()) {
      if (!trial.origin().equals(origin)) {
        List<Action> trace = trial.trace();
        String actions =
            confirmation.agreement() == Confirmation.Agreement.CONFIRMS
                    && trace.size() > PREVIEW_ACTIONS + 1
                ? Action.describeBriefly(trace.subList(0, PREVIEW_ACTIONS))
                    + "; … ("
                    + trace.size()
                    + " actions)"
                : trace.isEmpty()
                    ? Action.describe(trace)
                    : String.join("; ", ends(trace.stream().map(Action::brief).toList()));
        text.append("  ").append(trial.origin()).append(": ").append(actions).append('\n');
      }
      origin = trial.origin();
      text.append("    ").append(of(trial)).append('\n');
    }
    return text.toString();
  }

  /** A summary in one line, with no line break at its end. */
  public static String summary(Confirmation confirmation) {
    if (confirmation.trials().isEmpty()) {
      return "Not confirmed: there is no verdict on the traces to play.";
    }
    return switch (confirmation.agreement()) {
      case CONFIRMS ->
          "Confirmed on the running processes"
              + (confirmation.onlyByEta()
                  ? ": the trees differ only by η, so the traces agree."
                  : ".");
      case INCONCLUSIVE ->
          confirmation.trials().stream().anyMatch(trial -> trial.performed() < 0)
              ? "Not confirmed: a play could not be made."
              : "Not confirmed: a run reached --play-steps, or made other internal choices.";
      case CONTRADICTS -> "CONTRADICTED by the running processes.";
    };
  }

  private static String of(Trial trial) {
    int length = trial.trace().size();
    String outcome =
        trial.performed() < 0
            ? "was not played"
            : trial.performed() == length
                ? "performs it"
                : "does not do action "
                    + Phrases.grouped(trial.performed() + 1L)
                    + ", "
                    + trial.trace().get(trial.performed()).brief();
    return "the "
        + trial.side()
        + " "
        + outcome
        + trial.remark()
        + (trial.agreement() == Confirmation.Agreement.CONTRADICTS ? ", AGAINST THE VERDICT" : "");
  }

  private static boolean isShown(int index, List<?> items) {
    return index < AT_EACH_END || index >= items.size() - AT_EACH_END;
  }

  private static List<String> ends(List<String> items) {
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (isShown(i, items) || i == AT_EACH_END) {
        shown.add(isShown(i, items) ? items.get(i) : "…");
      }
    }
    return shown;
  }
}
