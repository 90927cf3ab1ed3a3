package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.BadInput;
import lampi.calculus.trace.Overwriting;
import lampi.calculus.trace.Recorder;
import lampi.check.Comparison;
import lampi.check.Confirmation;
import lampi.check.Expectation;
import lampi.check.Finding;
import lampi.check.PairTable;
import lampi.check.PairTable.Row;
import lampi.check.Question;
import lampi.check.Solutions;
import lampi.check.Wording;
import lampi.checker.Equations;
import lampi.checker.Stopped;
import lampi.checker.Verdict;
import lampi.checker.Witness;
import lampi.load.Loaded;
import lampi.play.Subject;
import lampi.settings.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    header = "Decide whether two programs have the same traces, or one's are among the other's.",
    footer = {
      "  lampi check -e '\\y. x y' -e x --confirm",
      "  lampi check --import church -e 'add one two' -e two --relation below",
      "  lampi check -e '(\\z. z) (x y)' -e 'x y' --by traces --lts pi",
      "  lampi check --pairs examples/paper/laws.tsv --expect"
    })
final class CheckCommand extends Subcommand {
  @Mixin SourcePair sources = new SourcePair();

  @Mixin QuestionOptions asked = new QuestionOptions();

  @Option(
      names = "--pairs",
      paramLabel = "FILE",
      description =
          "Check each row of a table with the columns left and right, or - for standard input.")
  @Nullable String pairs;

  @Option(
      names = "--expect",
      description =
          "Hold each row against its columns enf, eta, below, above and ENCODING_in_SYSTEM.")
  boolean expect;

  @Option(names = "--json", description = "Print each verdict as one line of JSON.")
  boolean json;

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "For a no, save the witness as a dump.")
  @Nullable Path witness;

  @Option(
      names = "--equations",
      description = "For a yes, print the paper's equations, in the dialect of the encoding.")
  boolean equations;

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "For a yes, write the solution of the optimised equations as a .pi file.")
  @Nullable Path solution;

  @Mixin ConfirmOptions confirming = new ConfirmOptions();

  @Override
  Status run(Invocation io) throws IOException {
    io.stopAfter(asked.timeout);
    Question question = asked.question(io.settings());
    if (pairs != null) {
      List<Row> rows = rows(io, pairs);
      return expect ? expectations(io, rows, question) : table(io, rows, question);
    } else if (expect) {
      throw new BadInput("lampi check: --expect reads the columns of a table; add --pairs FILE");
    }
    List<Loaded> both = sources.loadOpen(io);
    Comparison comparison = new Comparison(both.get(0), both.get(1), question);
    if ((equations || solution != null) && comparison.method() != Question.Method.TREES) {
      throw new BadInput(
          "lampi check: equations come from the trees of two λ-terms, and not from traces");
    } else if (witness != null) {
      Overwriting.refuse(witness, both.stream().map(side -> side.source().name()).toList());
    }
    Verdict verdict = verdict(io, comparison);
    Map<String, String> systems =
        equations || solution != null ? systems(io, comparison, verdict) : Map.of();
    report(io, null, comparison, verdict, equations ? systems : Map.of(), "");
    if (solution != null && !systems.isEmpty()) {
      Solutions.write(solution, systems.getOrDefault(Solutions.OPTIMISED, ""));
    }
    if (witness != null) {
      save(io, witness, comparison, verdict);
    }
    return status(List.of(verdict));
  }

  private List<Row> rows(Invocation io, String file) {
    if (!sources.arguments.isEmpty() || witness != null || equations || solution != null) {
      throw new BadInput(
          "lampi check: LEFT, RIGHT, --witness, --equations and --solution are for one pair, and"
              + " do not go with --pairs");
    }
    SourceArgument table = new SourceArgument(file, false);
    List<Row> rows = table.read(io, sources.reading.loader(true), PairTable::read);
    List<Loaded> programs = new ArrayList<>();
    rows.forEach(row -> programs.addAll(List.of(row.left(), row.right())));
    SourceOptions.listFreeVariables(io, programs);
    return rows;
  }

  private Status table(Invocation io, List<Row> rows, Question question) throws IOException {
    List<Verdict> verdicts = new ArrayList<>();
    for (Row row : rows) {
      Comparison comparison = new Comparison(row.left(), row.right(), question);
      Verdict verdict = verdict(io, comparison);
      verdicts.add(verdict);
      report(io, row.name(), comparison, verdict, Map.of(), verdicts.size() + "-");
    }
    return status(verdicts);
  }

  /** A line for each row, which starts with yes if all of its claims hold. */
  private Status expectations(Invocation io, List<Row> rows, Question question) throws IOException {
    List<List<Expectation>> claims =
        rows.stream().map(row -> Expectation.of(row, question)).toList();
    if (claims.stream().allMatch(List::isEmpty)) {
      throw new BadInput(
          pairs + ": no column holds verdicts; name one enf, eta, below, above or milner_in_pi");
    }
    boolean all = true;
    for (int i = 0; i < rows.size(); i++) {
      StringJoiner answers = new StringJoiner(", ");
      boolean holds = true;
      for (Expectation claim : claims.get(i)) {
        Verdict verdict = verdict(io, claim.comparison());
        Confirmation confirmation =
            confirm(io, claim.comparison(), verdict, (i + 1) + "-" + claim.column() + "-");
        boolean met = verdict.answer().equals(claim.answer());
        holds &= met;
        answers.add(
            claim.column() + " " + verdict.answer() + (met ? "" : " (NOT " + claim.answer() + ")"));
        String name = rows.get(i).name() + ": " + claim.column();
        if (json) {
          io.out()
              .print(new Finding(name, claim.comparison(), verdict, Map.of(), confirmation).json());
        }
        refuseContradiction(confirmation);
      }
      if (!json) {
        io.out().println((holds ? "yes" : "no") + "\t" + rows.get(i).name() + "\t" + answers);
      }
      io.out().flush();
      all &= holds;
    }
    return all ? Status.DONE : Status.NO;
  }

  /** Running out of time or memory is one more way not to know. */
  private Verdict verdict(Invocation io, Comparison comparison) {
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
          "They agree to depth %d. Then the %s were over. Raise --timeout."
              .formatted(depth, Words.of(asked.timeout)),
          depth);
    } catch (OutOfMemoryError e) {
      return new Verdict.Unknown("The heap is full; JAVA_OPTS=-Xmx8g gives it 8 GiB.", 0);
    }
  }

  private void report(
      Invocation io,
      @Nullable String name,
      Comparison comparison,
      Verdict verdict,
      Map<String, String> systems,
      String prefix)
      throws IOException {
    Confirmation confirmation = confirm(io, comparison, verdict, prefix);
    Finding finding = new Finding(name, comparison, verdict, systems, confirmation);
    io.out().print(json ? finding.json() : finding.text());
    io.out().flush();
    refuseContradiction(confirmation);
  }

  private @Nullable Confirmation confirm(
      Invocation io, Comparison comparison, Verdict verdict, String prefix) {
    return confirming.isWanted() ? confirming.confirm(io, comparison, verdict, prefix) : null;
  }

  private static void refuseContradiction(@Nullable Confirmation confirmation) {
    if (confirmation != null && confirmation.bearing() == Confirmation.Bearing.CONTRADICTS) {
      throw new Failure(
          Status.FAULT,
          Wording.of(confirmation)
              + "THIS IS A FAULT OF LAMPI: its checker and its runtime disagree. Please report it,"
              + " with the dumps that --keep FOLDER saves.");
    }
  }

  private static Map<String, String> systems(
      Invocation io, Comparison comparison, Verdict verdict) {
    Optional<Equations> found =
        verdict instanceof Verdict.Yes ? comparison.equations() : Optional.empty();
    if (found.isEmpty()) {
      io.err()
          .println(
              verdict instanceof Verdict.Yes
                  ? "no equations: they need trees without data that fold within --max-pairs and --max-steps"
                  : "no equations: they come from the relation behind a yes");
    }
    return found.map(system -> Solutions.of(system, comparison.question())).orElse(Map.of());
  }

  private static void save(Invocation io, Path file, Comparison comparison, Verdict verdict) {
    Optional<Witness> found = verdict instanceof Verdict.No no ? no.witness() : Optional.empty();
    if (found.isEmpty()) {
      io.err().println(file + " is not written: only a no for eta or below has a witness");
    } else {
      Subject subject = comparison.subject(found.get().side());
      Recorder.save(file, subject.run(null, null, true), subject.program(), found.get().trace());
    }
  }

  /** That of all the verdicts together. */
  private static Status status(List<Verdict> verdicts) {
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
