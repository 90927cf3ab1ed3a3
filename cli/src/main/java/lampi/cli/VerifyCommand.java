package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.check.RunFinding;
import lampi.check.Verification;
import lampi.checker.deadlock.RunVerdict;
import lampi.load.LoadedProgram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    header = "Decide whether some run ends stuck or goes wrong.",
    footer = {
      "  lampi verify examples/handover.pi",
      "  lampi verify examples/protocol/faulty.pi --witness stuck.jsonl --confirm"
    })
final class VerifyCommand extends Subcommand {
  @Mixin SourceOptions source = new SourceOptions();

  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--strict",
      description =
          "Count a constant that waits for ever at its first input as stuck, and not as idle.")
  @Setting("lampi.verify.strict")
  boolean strict;

  @Option(names = "--depth", paramLabel = "N", description = "The most steps of a schedule.")
  @Setting("lampi.verify.depth")
  long depth;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "The most constants that a thread may call before it reaches a prefix.")
  @Setting("lampi.verify.max-steps")
  long maxSteps;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "The most states to keep. For each limit, 0 is none.")
  @Setting("lampi.verify.max-states")
  long maxStates;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  @Option(names = "--json", description = "Print the verdict as one line of JSON.")
  boolean json;

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "For a no, save the schedule as a dump.")
  @Nullable Path witness;

  @Option(
      names = "--confirm",
      description = "Have the actors make the steps of a no, or run the program for a yes.")
  boolean confirm;

  @Mixin PlayOptions playing = new PlayOptions();

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    io.stopAfter(timeout.time);
    LoadedProgram program = source.argument().load(io, source.reading.loader(false));
    Verification verification = new Verification(program, io.settings());
    OutputFile witnessFile = force.checked(witness, FileKind.DUMP);
    RunFinding finding = find(io, verification);
    try {
      if (witnessFile != null && !verification.saveWitness(finding.verdict(), witnessFile)) {
        io.err().println(witnessFile.path() + " is not written: only a no has a schedule");
      }
      if (confirm || playing.keeps()) {
        finding = confirmed(io, verification, finding.verdict());
      }
    } finally {
      io.out().print(json ? finding.json() : finding.text());
    }
    CheckRunner.refuseContradiction(finding, "");
    return CheckRunner.status(List.of(finding.answer()));
  }

  private static RunFinding find(Invocation io, Verification verification) {
    try {
      return new ProgressLine(io, true).during(verification::states, verification::finding);
    } catch (CancellationException e) {
      if (io.interruption().status() != ExitStatus.LIMIT) {
        throw e;
      }
      return verification.timedOut();
    }
  }

  private RunFinding confirmed(Invocation io, Verification verification, RunVerdict verdict) {
    int rounds = playing.rounds();
    return verdict.answer().equals("unknown")
        ? Verification.unconfirmed(verdict)
        : verification.confirm(verdict, playing.settings(io), rounds, playing.dump("schedule"));
  }
}
