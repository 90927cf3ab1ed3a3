package lampi.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrase;
import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.Confirmation.Bearing;
import lampi.check.Expectation;
import lampi.check.Finding;
import lampi.check.PairTable.Row;
import lampi.check.Question;
import lampi.check.Wording;
import lampi.checker.Stopped;
import lampi.checker.Verdict;

/** Reaches the verdicts of one `check`, has them confirmed if that is wanted, and prints them. */
final class Checks {
  private final Invocation io;
  private final ConfirmOptions confirming;
  private final boolean json;
  private boolean readerHasGone;

  Checks(Invocation io, ConfirmOptions confirming, boolean json) {
    this.io = io;
    this.confirming = confirming;
    this.json = json;
  }

  /** A line for each row. */
  Status table(List<Row> rows, Question question) throws IOException {
    List<Verdict> verdicts = new ArrayList<>();
    for (Row row : rows) {
      Comparison comparison = new Comparison(row.left(), row.right(), question);
      Verdict verdict = verdict(comparison);
      verdicts.add(verdict);
      report(new Finding(row.name(), comparison, verdict, Map.of(), null), verdicts.size() + "-");
    }
    return status(verdicts);
  }

  /** A line for each row, which starts with yes if all of its claims hold. */
  Status expectations(String file, List<Row> rows, Question question) throws IOException {
    Expectation.unknownColumns(rows).forEach(io.err()::println);
    List<List<Expectation>> claims =
        rows.stream().map(row -> Expectation.of(row, question)).toList();
    if (claims.stream().allMatch(List::isEmpty)) {
      throw new BadInput(
          file + ": no column holds verdicts; name one enf, eta, below, above or milner_in_pi");
    }
    int met = 0;
    for (int i = 0; i < rows.size(); i++) {
      met += hold(i + 1, rows.get(i), claims.get(i)) ? 1 : 0;
    }
    io.err()
        .println(met + " of " + Phrase.count(rows.size(), "row") + " had the expected verdicts");
    return met == rows.size() ? Status.DONE : Status.NO;
  }

  private boolean hold(int number, Row row, List<Expectation> claims) throws IOException {
    StringJoiner answers = new StringJoiner(", ");
    boolean holds = true;
    for (Expectation claim : claims) {
      Verdict verdict = verdict(claim.comparison());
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
      answers.add(
          claim.column()
              + " "
              + verdict.answer()
              + (met ? "" : " (NOT " + claim.answer() + ")")
              + (confirmation == null || confirmation.bearing() == Bearing.CONFIRMS
                  ? ""
                  : " (unconfirmed)"));
    }
    print(json ? "" : (holds ? "yes" : "no") + "\t" + row.name() + "\t" + answers + "\n");
    return holds;
  }

  /** Running out of time or memory is one more way not to know. */
  Verdict verdict(Comparison comparison) {
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      return comparison.verdict();
    } catch (CancellationException e) {
      if (io.interruption().status() != Status.LIMIT) {
        throw e;
      }
      int depth = e instanceof Stopped stopped ? stopped.depth() : 0;
      return new Verdict.Unknown(
          "They agree to depth " + depth + ". There the time ran out. Raise --timeout.", depth);
    } catch (OutOfMemoryError e) {
      return new Verdict.Unknown("The heap is full; JAVA_OPTS=-Xmx8g gives it 8 GiB.", 0);
    }
  }

  /** The verdict is printed even if the runtime fails. The names of kept dumps get the prefix. */
  void report(Finding unconfirmed, String prefix) throws IOException {
    Finding finding = unconfirmed;
    try {
      finding = confirmed(unconfirmed, prefix);
    } finally {
      print(json ? finding.json() : finding.text());
    }
    refuseContradiction(finding);
  }

  /** The checks go on when the reader has gone, so that the status is that of all of them. */
  private void print(String text) {
    try {
      if (!readerHasGone) {
        io.out().print(text);
        io.out().flush();
      }
    } catch (Failure failure) {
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
    if (confirmation != null && confirmation.bearing() == Bearing.CONTRADICTS) {
      throw new Failure(
          Status.FAULT,
          (finding.name() == null ? "" : finding.name() + ": " + Wording.of(confirmation))
              + "THIS IS A FAULT OF LAMPI: its checker and its runtime disagree. Please report it,"
              + " with the dumps that --keep FOLDER saves.");
    }
  }

  /** That of all the verdicts together. */
  static Status status(List<Verdict> verdicts) {
    Status status = Status.DONE;
    for (Verdict verdict : verdicts) {
      if (verdict instanceof Verdict.No) {
        return Status.NO;
      }
      status = verdict instanceof Verdict.Unknown ? Status.LIMIT : status;
    }
    return status;
  }
}
