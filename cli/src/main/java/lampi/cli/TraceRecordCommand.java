package lampi.cli;

import java.nio.file.Path;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.Replay;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.calculus.trace.ActionScript;
import lampi.context.DataAdapter;
import lampi.play.ContextPlayer;
import lampi.play.PlaySettings;
import lampi.play.PlayStrategies;
import lampi.play.Recording;
import lampi.play.TracedProcess;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    header = "Play the context against the actors, and keep the trace.",
    footer = {
      "  lampi trace record -e 'x y' -o call.jsonl --seed 7 --length 12",
      "  echo 'p<@1>; @1(41, @2)' | lampi trace record -e '\\n. n + 1' --script -"
    })
final class TraceRecordCommand extends Subcommand {
  @Mixin SubjectOptions subject = new SubjectOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the dump to this file, compressed if its name ends in .gz.")
  @Nullable Path output;

  @Mixin ForceOption force = new ForceOption();

  @Option(names = "--seed", paramLabel = "N", description = "Decides the context's choices.")
  @Setting("lampi.trace.seed")
  long seed;

  @Option(names = "--length", paramLabel = "N", description = "The most actions to choose.")
  @Setting("lampi.trace.length")
  int length;

  @Option(
      names = "--script",
      paramLabel = "FILE",
      description = "Do the actions in this file, or - for standard input, and choose none.")
  @Nullable String script;

  @Option(names = "--visible-only", description = "Leave internal steps out of the dump.")
  @Setting("lampi.trace.visible-only")
  boolean visibleOnly;

  @Mixin EngineOptions engine = new EngineOptions();

  @Override
  ExitStatus run(Invocation io) {
    if ("-".equals(script) && subject.source.argument().isStandardInput()) {
      throw new BadInput("lampi: the program and the script cannot both be standard input");
    }
    ActionScript actions = script == null ? null : readScript(io, script);
    TracedProcess loaded =
        subject.load(io, actions != null && actions.sendsData() ? DataAdapter.DATA : null);
    OutputFile dump = output == null ? null : OutputFile.named(output, FileKind.DUMP, force.wanted);
    PlaySettings playSettings = PlaySettings.of(engine.runner(io), io.settings());
    try (Recording recording =
        new Recording(playSettings, loaded, dump, actions == null ? seed : null, visibleOnly)) {
      Replay replay = new Replay.Accepted();
      if (actions == null) {
        PlayStrategies.atRandom(recording.start(), seed, length);
      } else {
        replay = PlayStrategies.along(actions.actions(), recording::start);
      }
      recording.end(replay);
      recording.player().trace().forEach(io.out()::println);
      if (recording.player().isCut()) {
        subject.noteCut(io);
      }
      recording.player().failure().ifPresent(outcome -> fail(outcome, recording.player()));
      return actions == null ? ExitStatus.DONE : verdict(replay, actions);
    }
  }

  private static ActionScript readScript(Invocation io, String file) {
    Source source =
        file.equals("-")
            ? Source.decode("<script>", Source.bytes("<script>", io.in()))
            : Source.read(Path.of(file));
    if (source.text().isBlank()) {
      io.err().println(source.name() + ": is empty, so no action is played");
    }
    return ActionScript.parse(source);
  }

  private void fail(Outcome outcome, ContextPlayer player) {
    if (outcome instanceof Outcome.Wrong wrong) {
      String hint = script == null ? "a seed sends only names; --script can send data" : "";
      int done = player.wrongAfter();
      String when =
          done == 0
              ? ""
              : "\nThat thread went wrong after action "
                  + done
                  + ", "
                  + player.trace().get(done - 1).brief()
                  + ".";
      throw new CommandFailure(ExitStatus.WRONG, wrong.span().describe(wrong.cause(), hint) + when);
    }
    throw new CommandFailure(
        outcome instanceof Outcome.Lost ? ExitStatus.CLUSTER_FAILED : ExitStatus.LIMIT,
        player.ending().detail());
  }

  private static ExitStatus verdict(Replay replay, ActionScript script) {
    if (replay instanceof Replay.Refused refused) {
      String possible = DumpCheck.instead(refused.possible());
      throw new CommandFailure(
          ExitStatus.NO,
          script
              .places()
              .get(refused.index())
              .describe("the process refuses this action", possible));
    } else if (replay instanceof Replay.Unknown unknown) {
      throw new CommandFailure(
          ExitStatus.LIMIT,
          script.places().get(unknown.index()).describe("a limit came before this action", ""));
    }
    return ExitStatus.DONE;
  }
}
