package lampi.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Lts;
import lampi.context.DataAdapter;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.play.TracedProcess;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    header = "Decide whether a dump is a trace of a program.",
    footer = {
      "  lampi trace check run.jsonl examples/fib.lam",
      "  lampi trace check call.jsonl -e '(\\z. z) (x y)'"
    })
final class TraceCheckCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DUMP",
      description = "A file from `run --trace` or `trace record`.")
  Path dump = Path.of("");

  @Mixin SourceOptions source = new SourceOptions();

  @Option(names = "--encoding", paramLabel = "ENCODING", description = "Default: the dump's.")
  @Nullable EncodingKind encoding;

  @Option(names = "--order", paramLabel = "ORDER", description = "Default: the dump's.")
  @Nullable EvaluationOrder order;

  @Option(
      names = "--lts",
      paramLabel = "SYSTEM",
      description = "pi or local. Default: the dump's, or with another encoding that one's own.")
  @Nullable Lts lts;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Answer `unknown` after this many internal steps between two actions.")
  @Setting("lampi.trace.check-steps")
  long maxSteps;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  @Override
  ExitStatus run(Invocation io) {
    if (Files.exists(dump) && !Files.isRegularFile(dump)) {
      throw new BadInput(dump + ": is read more than once, so it must be an ordinary file");
    }
    io.stopAfter(timeout.time);
    DumpHeader header;
    try (DumpReader reader = DumpReader.open(dump)) {
      header = reader.header();
    }
    TracedProcess subject = subject(io, header.run());
    DumpCheck check =
        DumpCheck.of(
            dump,
            subject.system().withSteps(SettingValues.orEndless(maxSteps)),
            header.belongsTo(subject.program()));
    io.out().println(SettingValues.of(check.answer()));
    check.reasons().forEach(reason -> io.out().println(Phrases.printable(reason)));
    return switch (check.answer()) {
      case YES -> ExitStatus.DONE;
      case NO -> ExitStatus.NO;
      case UNKNOWN -> {
        io.out().println("--max-steps raises the limit");
        yield ExitStatus.LIMIT;
      }
    };
  }

  private TracedProcess subject(Invocation io, DumpHeader.Run run) {
    EncodingKind recorded = recorded(run.encoding(), EncodingKind.MILNER);
    boolean another = encoding != null && encoding != recorded;
    return TracedProcess.of(
        source.loadOpen(io),
        encoding == null ? recorded : encoding,
        order == null ? recorded(run.order(), EvaluationOrder.LEFT) : order,
        lts != null || another ? lts : run.lts(),
        run.adapter() == null ? null : recorded(run.adapter(), DataAdapter.DATA));
  }

  private <E extends Enum<E>> E recorded(@Nullable String word, E otherwise) {
    try {
      return word == null ? otherwise : SettingValues.choice(word, otherwise.getDeclaringClass());
    } catch (BadInput e) {
      throw new BadInput(dump + ":1: " + Phrases.printable(String.valueOf(e.getMessage())));
    }
  }
}
