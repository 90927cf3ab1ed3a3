package lampi.cli;

import com.typesafe.config.Config;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import lampi.Ending;
import lampi.Form;
import lampi.Lampi;
import lampi.Program;
import lampi.Result;
import lampi.RunOptions;
import lampi.load.LoadedProgram;
import lampi.play.PlaySettings;
import lampi.play.TracedProcess;
import lampi.repl.Console;
import lampi.repl.InteractivePlay;
import lampi.repl.ReplDirective;
import lampi.repl.ReplHints;
import lampi.repl.ReplState;
import lampi.run.SharedRunner;
import lampi.settings.SettingsReader;

/** The loop of {@code lampi repl}. Every run and play shares one runner, which stays warm. */
final class Repl {
  private final Invocation io;
  private final Console console;
  private final ReplState state;
  private final SharedRunner runner;
  private ExitStatus firstFailure = ExitStatus.DONE;
  private boolean ended;

  Repl(Invocation io, Console console, ReplState state, SharedRunner runner) {
    this.io = io;
    this.console = console;
    this.state = state;
    this.runner = runner;
    state.onNotes(this::note);
  }

  /** Loads the files and reads entries. On a pipe, the status is that of the first that failed. */
  ExitStatus run(List<String> files) {
    if (console.isInteractive()) {
      io.out().println(Help.version() + ". Type a term, or :help. Ctrl-D leaves.");
      io.out().flush();
    }
    files.forEach(file -> attempt(":load " + file));
    while (!ended) {
      String entry = console.entry();
      if (entry == null) {
        break;
      }
      attempt(entry);
    }
    return console.isInteractive() ? ExitStatus.DONE : firstFailure;
  }

  private void attempt(String entry) {
    ExitStatus status;
    try {
      status =
          ReplDirective.isCommand(entry) ? runDirective(entry.strip()) : runAll(state.enter(entry));
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError thrown) {
      io.out().flush();
      status = CommandDispatcher.report(io, thrown, ReplHints::reword);
      // A failure with status 0 means that the output pipe is closed, so the REPL ends.
      ended = status == ExitStatus.DONE;
    }
    io.out().flush();
    if (status == ExitStatus.INTERRUPTED && console.isInteractive()) {
      console.forgetPasted();
    } else if (status == ExitStatus.INTERRUPTED) {
      throw new CommandFailure(status, "");
    } else if (firstFailure == ExitStatus.DONE) {
      firstFailure = status;
    }
  }

  private ExitStatus runDirective(String entry) throws IOException, InterruptedException {
    String word = entry.split("\\s", 2)[0];
    ReplDirective directive = ReplDirective.of(word);
    String rest = entry.substring(word.length()).strip();
    if (rest.isEmpty() && directive.needsArgument()) {
      throw directive.misuse();
    }
    return switch (directive) {
      case LOAD -> runAll(state.load(ReplState.file(rest)));
      case SET -> print(state.set(rest));
      case NAMES -> print(List.of(String.join(" ", state.names())));
      case ENCODE, REDUCE, TREE, CHECK, VERIFY ->
          new ReplDelegation(directive, state).run(io, rest);
      case PLAY -> {
        ReplHints.refuseFlags(rest);
        yield play(state.argument(rest));
      }
      case HELP -> print(help(rest).lines().toList());
      case QUIT -> {
        ended = true;
        yield ExitStatus.DONE;
      }
    };
  }

  private String help(String topic) {
    if (topic.isEmpty()) {
      return ReplDirective.help();
    }
    ReplDirective directive = ReplDirective.of(topic.startsWith(":") ? topic : ":" + topic);
    return directive.isDelegated()
        ? new ReplDelegation(directive, state).help()
        : directive.describe();
  }

  private ExitStatus print(List<String> lines) {
    lines.forEach(io.out()::println);
    return ExitStatus.DONE;
  }

  private void note(List<String> notes) {
    NotePrinter.print(io, notes.stream().map(ReplHints::reword).toList());
  }

  /** Runs them in order, until one fails. */
  private ExitStatus runAll(List<LoadedProgram> programs) {
    for (LoadedProgram program : programs) {
      ExitStatus status = run(program);
      if (status != ExitStatus.DONE) {
        return status;
      }
    }
    return ExitStatus.DONE;
  }

  private ExitStatus run(LoadedProgram program) {
    Config settings = state.settings();
    Form form =
        program instanceof LoadedProgram.Pi
            ? Form.TERM
            : SettingsReader.choice(settings, "lampi.repl.as", Form.class);
    ProgressLine progress = new ProgressLine(io, true);
    Consumer<String> notes = note -> progress.note(ReplHints.reword(note));
    RunOptions options = RunOptions.create().as(form).output(progress).notes(notes);
    Result result =
        progress.await(Lampi.internal(settings, runner).run(Program.internal(program), options));
    if (result.ending() == Ending.WRONG) {
      progress.note(ReplHints.rewordAfterCause(result.message()));
    } else if (result.ending() != Ending.DONE) {
      notes.accept(result.message());
    }
    if (settings.getBoolean("lampi.repl.stats")) {
      RunCommand.statistics(result).ifPresent(progress::note);
    }
    return ExitStatus.of(result.ending());
  }

  private ExitStatus play(LoadedProgram program) throws InterruptedException {
    note(program.notes());
    TracedProcess subject = state.subject(program);
    SourceOptions.listFreeVariables(io, List.of(program));
    PlaySettings playSettings = PlaySettings.of(runner.await(), state.settings());
    return InteractivePlay.play(playSettings, subject, console, io.out(), io.err())
        ? ExitStatus.DONE
        : ExitStatus.BAD_INPUT;
  }
}
