package lampi.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.Confirmation.Agreement;
import lampi.check.Finding;
import lampi.check.Question;
import lampi.check.Report;
import lampi.check.VerdictText;
import lampi.checker.CheckVerdict;
import lampi.pairs.Expectation;
import lampi.pairs.PairTable.Row;

/** Reaches the verdicts of one `check`, has them confirmed if that is wanted, and prints them. */
final class CheckRunner {
  private final Invocation io;
  private final ConfirmOptions confirming;
  private final boolean json;
  private boolean readerHasGone;

  CheckRunner(Invocation io, ConfirmOptions confirming, boolean json) {
    this.io = io;
    this.confirming = confirming;
    this.json = json;
  }

  /** Checks each row, and prints a line for it. */
  ExitStatus table(List<Row> rows, Question question) throws IOException {
    List<String> verdicts = new ArrayList<>();
    for (Row row : rows) {
      Comparison comparison = new Comparison(row.left(), row.right(), question);
      CheckVerdict verdict = verdict(comparison);
      verdicts.add(verdict.answer());
      report(new Finding(row.name(), comparison, verdict, Map.of(), null), verdicts.size() + "-");
    }
    return status(verdicts);
  }

  /**
   * Prints a line for each row. It starts with yes if the row has all the verdicts that it expects.
   */
  ExitStatus expectations(String file, List<Row> rows, Question question) throws IOException {
    Expectation.unknownColumns(rows, question).forEach(io.err()::println);
    List<List<Expectation>> claims =
        rows.stream().map(row -> Expectation.of(row, question)).toList();
    if (claims.stream().allMatch(List::isEmpty)) {
      throw new BadInput(file + ": no column holds verdicts; name one " + Expectation.EXAMPLES);
    }
    int met = 0;
    for (int i = 0; i < rows.size(); i++) {
      met += checkRow(i + 1, rows.get(i), claims.get(i)) ? 1 : 0;
    }
    io.err()
        .println(met + " of " + Phrases.count(rows.size(), "row") + " had the expected verdicts");
    return met == rows.size() ? ExitStatus.DONE : ExitStatus.NO;
  }

  private boolean checkRow(int number, Row row, List<Expectation> claims) throws IOException {
    StringJoiner answers = new StringJoiner(", ");
    boolean holds = true;
    for (Expectation claim : claims) {
      CheckVerdict verdict = verdict(claim.comparison());
      String name = row.name() + ": " + claim.column();
      Finding finding =
          confirmed(
              new Finding(name, claim.comparison(), verdict, Map.of(), null),
              number + "-" + claim.column() + "-");
      print(json ? finding.json() : "");
      refuseContradiction(finding);
      Confirmation confirmation = finding.confirmation();
      boolean met = verdict.answer().equals(claim.answer());
      holds &= met;
      if (!met && verdict instanceof CheckVerdict.Unknown) {
        io.err().println(name + ": " + verdict.reason());
      }
      answers.add(
          claim.column()
              + " "
              + verdict.answer()
              + (met ? "" : " (NOT " + claim.answer() + ")")
              + (confirmation == null || confirmation.agreement() == Agreement.CONFIRMS
                  ? ""
                  : " (unconfirmed)"));
    }
    print(json ? "" : (holds ? "yes" : "no") + "\t" + row.name() + "\t" + answers + "\n");
    return holds;
  }

  /** Decides a comparison. If the time or the memory runs out, the verdict is unknown. */
  CheckVerdict verdict(Comparison comparison) {
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      return new ProgressLine(io, comparison.method() == Question.Method.STATES)
          .during(comparison::states, comparison::verdict);
    } catch (CancellationException e) {
      if (io.interruption().status() != ExitStatus.LIMIT) {
        throw e;
      }
      return comparison.timedOut(e);
    } catch (OutOfMemoryError e) {
      return new CheckVerdict.Unknown("The heap is full; JAVA_OPTS=-Xmx8g gives it 8 GiB.", 0);
    }
  }

  /**
   * Confirms a finding if that was asked for, and prints it even if the runtime fails. The prefix
   * starts the file names of the dumps that are kept.
   */
  void report(Finding unconfirmed, String prefix) throws IOException {
    Finding finding = unconfirmed;
    try {
      finding = confirmed(unconfirmed, prefix);
    } finally {
      print(json ? finding.json() : finding.text());
    }
    refuseContradiction(finding);
  }

  /**
   * Prints, unless the pipe has been closed. The checks then go on, so that the exit status covers
   * them all.
   */
  private void print(String text) {
    try {
      if (!readerHasGone) {
        io.out().print(text);
        io.out().flush();
      }
    } catch (CommandFailure failure) {
      if (!StandardOutput.readerHasGone(failure)) {
        throw failure;
      }
      readerHasGone = true;
    }
  }

  private Finding confirmed(Finding finding, String prefix) {
    return confirming.isWanted()
        ? finding.with(confirming.confirm(io, finding.comparison(), finding.verdict(), prefix))
        : finding;
  }

  private static void refuseContradiction(Finding finding) {
    Confirmation confirmation = finding.confirmation();
    if (confirmation != null) {
      refuseContradiction(
          finding,
          finding.name() == null ? "" : finding.name() + ": " + VerdictText.of(confirmation));
    }
  }

  /** Fails, with these details first, if the running processes contradict a verdict. */
  static void refuseContradiction(Report report, String details) {
    if (report.agreement().orElse(null) == Agreement.CONTRADICTS) {
      throw new CommandFailure(
          ExitStatus.FAULT,
          details
              + "THIS IS A FAULT OF LAMPI: its checker and its runtime disagree. Please report it,"
              + " with the dumps that --keep FOLDER saves.");
    }
  }

  /**
   * The exit status for these verdicts: no if any is no, and otherwise unknown if any is unknown.
   */
  static ExitStatus status(List<String> answers) {
    return answers.contains("no")
        ? ExitStatus.NO
        : answers.contains("unknown") ? ExitStatus.LIMIT : ExitStatus.DONE;
  }
}
