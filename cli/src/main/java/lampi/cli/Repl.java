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
import lampi.load.Loaded;
import lampi.play.Stage;
import lampi.play.Subject;
import lampi.repl.Console;
import lampi.repl.Directive;
import lampi.repl.Flagless;
import lampi.repl.Game;
import lampi.repl.Workspace;
import lampi.run.SharedRunner;
import lampi.settings.Settings;

/** The loop of {@code lampi repl}. Every run and play shares one runner, which stays warm. */
final class Repl {
  private final Invocation io;
  private final Console console;
  private final Workspace workspace;
  private final SharedRunner runner;
  private Status firstFailure = Status.DONE;
  private boolean ended;

  Repl(Invocation io, Console console, Workspace workspace, SharedRunner runner) {
    this.io = io;
    this.console = console;
    this.workspace = workspace;
    this.runner = runner;
    workspace.onNotes(this::note);
  }

  /** Loads the files and reads entries. On a pipe, the status is that of the first that failed. */
  Status run(List<String> files) {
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
    return console.isInteractive() ? Status.DONE : firstFailure;
  }

  private void attempt(String entry) {
    Status status;
    try {
      status =
          entry.stripLeading().startsWith(":")
              ? obey(entry.strip())
              : runAll(workspace.enter(entry));
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError thrown) {
      io.out().flush();
      status = Frame.report(io, thrown, Flagless::reword);
      // The one failure that is no failure: no one reads the output any more.
      ended = status == Status.DONE;
    }
    io.out().flush();
    if (status == Status.INTERRUPTED && console.isInteractive()) {
      console.forgetPasted();
    } else if (status == Status.INTERRUPTED) {
      throw new Failure(status, "");
    } else if (firstFailure == Status.DONE) {
      firstFailure = status;
    }
  }

  private Status obey(String entry) throws IOException, InterruptedException {
    String word = entry.split("\\s", 2)[0];
    Directive directive = Directive.of(word);
    String rest = entry.substring(word.length()).strip();
    if (rest.isEmpty() && directive.needsArgument()) {
      throw directive.misuse();
    }
    return switch (directive) {
      case LOAD -> runAll(workspace.load(Workspace.file(rest)));
      case SET -> print(workspace.set(rest));
      case NAMES -> print(List.of(String.join(" ", workspace.names())));
      case ENCODE, REDUCE, TREE, CHECK -> new ReplDelegation(directive, workspace).run(io, rest);
      case PLAY -> {
        Flagless.refuseFlags(rest);
        yield play(workspace.argument(rest));
      }
      case HELP -> print(help(rest).lines().toList());
      case QUIT -> {
        ended = true;
        yield Status.DONE;
      }
    };
  }

  private String help(String topic) {
    if (topic.isEmpty()) {
      return Directive.help();
    }
    Directive directive = Directive.of(topic.startsWith(":") ? topic : ":" + topic);
    return directive.isDelegated()
        ? new ReplDelegation(directive, workspace).help()
        : directive.describe();
  }

  private Status print(List<String> lines) {
    lines.forEach(io.out()::println);
    return Status.DONE;
  }

  private void note(List<String> notes) {
    Notes.print(io, notes.stream().map(Flagless::reword).toList());
  }

  /** Runs them in order, until one fails. */
  private Status runAll(List<Loaded> programs) {
    for (Loaded program : programs) {
      Status status = run(program);
      if (status != Status.DONE) {
        return status;
      }
    }
    return Status.DONE;
  }

  private Status run(Loaded program) {
    Config settings = workspace.settings();
    Form form =
        program instanceof Loaded.Pi
            ? Form.TERM
            : Settings.choice(settings, "lampi.repl.as", Form.class);
    Progress progress = new Progress(io, true);
    Consumer<String> notes = note -> progress.note(Flagless.reword(note));
    RunOptions options = RunOptions.create().as(form).output(progress).notes(notes);
    Result result =
        progress.await(Lampi.internal(settings, runner).run(Program.internal(program), options));
    if (result.ending() != Ending.DONE) {
      notes.accept(result.message());
    }
    if (settings.getBoolean("lampi.repl.stats")) {
      RunCommand.statistics(result).ifPresent(progress::note);
    }
    return Status.of(result.ending());
  }

  private Status play(Loaded program) throws InterruptedException {
    note(program.notes());
    Subject subject = workspace.subject(program);
    SourceOptions.listFreeVariables(io, List.of(program));
    Stage stage = Stage.of(runner.await(), workspace.settings());
    return Game.play(stage, subject, console, io.out(), io.err()) ? Status.DONE : Status.BAD_INPUT;
  }
}
