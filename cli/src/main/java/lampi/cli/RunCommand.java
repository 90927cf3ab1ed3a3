package lampi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lampi.Ending;
import lampi.Form;
import lampi.Io;
import lampi.Lampi;
import lampi.Program;
import lampi.Result;
import lampi.RunOptions;
import lampi.calculus.text.BadInput;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    header = "Run a program on actors, and print its result.",
    footer = {
      "  lampi run examples/fib.lam --engine actors --stats",
      "  lampi run --import church -e 'mul two three' --as nat",
      "  lampi run --open --encoding need -e '(\\f x. f (f x)) g'",
      "  lampi run -e '\\a b. (a + b, [a, b])' --arg 1 --arg 2 --as json",
      "  lampi run program.lam --io lines < input.txt",
      "  lampi run service.pi --input -",
      "  lampi run program.blc --encoding need --io bytes < input.txt"
    })
final class RunCommand extends Subcommand {
  @Mixin SourceOptions source = new SourceOptions();
  @Mixin EncodingOptions encoding = new EncodingOptions();
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--as",
      paramLabel = "FORM",
      description =
          "Print the result as a term, as json or as raw text, or decode it as a Church nat or bool."
              + " Default: as --io says, or else term.")
  @Nullable Form form;

  @Option(
      names = "--arg",
      paramLabel = "JSON",
      description = "Apply the program to this value, or to the JSON in @FILE. May be repeated.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Send each line, such as put<5>, to a π process; - is standard input.")
  @Nullable String input;

  @Option(names = "--open", description = "Allow free variables.")
  boolean open;

  @Option(names = "--each-line", description = "Run each line as a program, with its own limits.")
  boolean eachLine;

  @Option(
      names = "--io",
      paramLabel = "FORMAT",
      description =
          "Apply the program to standard input, and print its result, as text, lines or json, or as"
              + " Church lists of bits, bytes or numerals.")
  @Nullable Io elements;

  @Option(
      names = "--read-steps",
      paramLabel = "N",
      description = "Steps that a function's body may take before it prints as `…`.")
  @Setting("lampi.read-steps")
  long readSteps;

  @Option(
      names = "--read-size",
      paramLabel = "N",
      description = "Parts of the largest term that is printed whole.")
  @Setting("lampi.read-size")
  int readSize;

  @Option(names = "--stats", description = "Print statistics on standard error.")
  boolean stats;

  @Option(names = "--trace", paramLabel = "FILE", description = "Record the run in this dump.")
  @Nullable Path trace;

  @Option(names = "--visible-only", description = "Leave internal steps out of the dump.")
  @Setting("lampi.trace.visible-only")
  boolean visibleOnly;

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) {
    SourceArgument argument = source.argument();
    if (eachLine && (elements != null || trace != null)) {
      throw new BadInput("lampi run: --each-line makes many runs, and --io and --trace need one");
    }
    if (argument.isStandardInput() && ("-".equals(input) || readsWholeInput())) {
      throw new BadInput("lampi run: the program and its input cannot both be standard input");
    }
    Lampi lampi = Lampi.create(io.settings());
    EngineOptions.closeAtEnd(io, lampi::close);
    lampi.warmUp();
    EngineOptions.prepare(io);

    ProgressLine progress = new ProgressLine(io, elements == null && input == null);
    ExitStatus worst = ExitStatus.DONE;
    for (LoadedProgram program : load(io, argument)) {
      if (progress.wasInterrupted()) {
        throw io.interruption();
      }
      Ending ending = run(io, lampi, program, progress);
      if (ending == Ending.STOPPED || ending == Ending.CLUSTER_FAILED) {
        return ExitStatus.of(ending);
      }
      if (eachLine && ending != Ending.DONE) {
        EachLineOutput.skip(io);
      }
      worst = worst.orWorse(ExitStatus.of(ending));
    }
    return worst;
  }

  private List<LoadedProgram> load(Invocation io, SourceArgument argument) {
    ProgramLoader loader = source.reading.loader(open);
    io.stopAfter(limits.timeout.time);
    List<LoadedProgram> programs =
        eachLine ? argument.loadLines(io, loader) : List.of(argument.load(io, loader));
    io.liftDeadline();
    if (open) {
      SourceOptions.listFreeVariables(io, programs);
    }
    return programs;
  }

  private Ending run(Invocation io, Lampi lampi, LoadedProgram program, ProgressLine progress) {
    Consumer<String> notes =
        note -> progress.note(eachLine ? EachLineOutput.placed(program, note) : note);
    RunOptions options = options(io).output(progress).notes(notes);
    Result result = progress.await(lampi.run(Program.internal(program), options));
    progress.endLine();
    if (result.ending() != Ending.DONE) {
      notes.accept(result.message());
    }
    if (stats) {
      statistics(result).ifPresent(progress::note);
    }
    return result.ending();
  }

  private boolean readsWholeInput() {
    return elements == Io.TEXT || elements == Io.LINES || elements == Io.JSON;
  }

  private RunOptions options(Invocation io) {
    RunOptions options = form == null ? RunOptions.create() : RunOptions.create().as(form);
    for (String json : arguments) {
      options =
          json.startsWith("@") && json.length() > 1
              ? options.jsonArgument(Path.of(json.substring(1)))
              : options.jsonArgument(json);
    }
    if (elements != null) {
      options = options.io(elements, io.in());
    }
    if (input != null) {
      options = input.equals("-") ? options.input(io.in()) : options.input(Path.of(input));
    }
    return trace == null ? options : options.trace(trace).force(force.wanted);
  }

  /**
   * The text of {@code --stats}. There is none for a run that never began, or whose cluster failed
   * before it reported a step.
   */
  static Optional<String> statistics(Result result) {
    if (result.elapsed().isZero()
        || (result.ending() == Ending.CLUSTER_FAILED && result.communications() == 0)) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder("communications: " + result.communications());
    if (result.communicationsByNode().size() > 1) {
      result
          .communicationsByNode()
          .forEach((node, count) -> text.append("\n  on " + node + ": " + count));
    }
    result.counters().forEach((label, count) -> text.append("\n" + label + ": " + count));
    return Optional.of(text.append("\ntime: " + result.elapsed().toMillis() + " ms").toString());
  }
}
