package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.check.Comparison;
import lampi.check.Finding;
import lampi.check.Question;
import lampi.check.Solutions;
import lampi.checker.CheckVerdict;
import lampi.load.LoadedProgram;
import lampi.pairs.PairTable;
import lampi.pairs.PairTable.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    header = "Decide trace equivalence or bisimilarity of two programs.",
    footer = {
      "  lampi check -e '\\y. x y' -e x --confirm",
      "  lampi check --import church -e 'add one two' -e two --relation below",
      "  lampi check -e '(\\z. z) (x y)' -e 'x y' --by traces --lts pi",
      "  lampi check examples/protocol/{spec,protocol}.pi --relation weak",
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
          "Hold each row against its columns, each named as a relation, above or ENCODING_in_SYSTEM.")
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

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    io.stopAfter(asked.timeout.time);
    Question question = asked.question(io.settings());
    CheckRunner checks = new CheckRunner(io, confirming, json);
    if (pairs != null) {
      List<Row> rows = rows(io, pairs);
      return expect ? checks.expectations(pairs, rows, question) : checks.table(rows, question);
    } else if (expect) {
      throw new BadInput("lampi check: --expect reads the columns of a table; add --pairs FILE");
    }
    List<LoadedProgram> both = sources.loadOpen(io);
    Comparison comparison = new Comparison(both.get(0), both.get(1), question);
    boolean solving = equations || solution != null;
    if (solving) {
      comparison.requireTrees();
    }
    OutputFile witnessFile = force.checked(witness, FileKind.DUMP);
    OutputFile solutionFile = force.checked(solution, Solutions.KIND);
    CheckVerdict verdict = checks.verdict(comparison);
    Map<String, String> systems = solving ? systems(io, comparison, verdict) : Map.of();
    checks.report(new Finding(null, comparison, verdict, equations ? systems : Map.of(), null), "");
    String optimised = systems.get(Solutions.OPTIMISED);
    if (solutionFile != null && optimised != null) {
      solutionFile.write(out -> out.write(optimised));
    }
    if (witnessFile != null && !comparison.saveWitness(verdict, witnessFile)) {
      io.err()
          .println(
              witnessFile.path() + " is not written: only a no has a witness, and none for enf");
    }
    return CheckRunner.status(List.of(verdict.answer()));
  }

  private List<Row> rows(Invocation io, String file) {
    if (!sources.arguments.isEmpty() || witness != null || equations || solution != null) {
      throw new BadInput(
          "lampi check: LEFT, RIGHT, --witness, --equations and --solution are for one pair, and"
              + " do not go with --pairs");
    }
    SourceArgument table = new SourceArgument(file, false);
    List<Row> rows = table.read(io, sources.reading.loader(true), PairTable::read);
    List<LoadedProgram> programs = new ArrayList<>();
    rows.forEach(row -> programs.addAll(List.of(row.left(), row.right())));
    SourceOptions.listFreeVariables(io, programs);
    return rows;
  }

  private static Map<String, String> systems(
      Invocation io, Comparison comparison, CheckVerdict verdict) {
    Map<String, String> found = Solutions.of(comparison, verdict);
    if (found.isEmpty()) {
      io.err()
          .println(
              verdict instanceof CheckVerdict.Yes
                  ? "no equations: they need trees without data that fold within --max-pairs and --max-steps"
                  : "no equations: they come from the relation behind a yes");
    }
    return found;
  }
}
