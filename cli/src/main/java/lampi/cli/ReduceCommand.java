package lampi.cli;

import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.encoder.EncodingKind;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.reduction.LazinessAnalysis;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.SyntaxHints;
import lampi.encoder.syntax.Term;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reduce",
    header = "Evaluate a λ-program step by step, without actors.",
    footer = {
      "  lampi reduce -e '(\\x. x * x) (1 + 2)'",
      "  lampi reduce -e '(\\x. x * x) (1 + 2)' --strategy need",
      "  lampi reduce --import church -e 'mul two three' --to normal --quiet"
    })
final class ReduceCommand extends Subcommand {
  enum Goal {
    VALUE,
    NORMAL
  }

  @Mixin SourceOptions source = new SourceOptions();

  @Option(
      names = "--strategy",
      paramLabel = "STRATEGY",
      description = "Call by value, name or need. Default: that of --encoding.")
  @Nullable Strategy strategy;

  @Option(
      names = "--encoding",
      paramLabel = "ENCODING",
      description = "Evaluate as this encoding does.")
  @Setting("lampi.encoding")
  EncodingKind encoding = EncodingKind.MILNER;

  @Option(
      names = "--to",
      paramLabel = "GOAL",
      description =
          "Stop at a value, or go on under λ to the β-normal form. Default: value by value, and"
              + " otherwise normal.")
  @Nullable Goal goal;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only the result, which is otherwise the last line.")
  boolean quiet;

  @Option(
      names = "--size",
      paramLabel = "N",
      description =
          "Cut each term but the result to about this many nodes. Default: 200; 0 for all.")
  int size = 200;

  @Option(
      names = "--each-line",
      description = "Take each line for a program, and print its result.")
  boolean eachLine;

  @Option(names = "--stats", description = "Print the number of steps on standard error.")
  boolean stats;

  @Mixin LimitOptions limits = new LimitOptions();

  @Override
  ExitStatus run(Invocation io) {
    io.stopAfter(limits.timeout.time);
    ProgramLoader loader = source.reading.loader(true);
    List<LoadedProgram> programs =
        eachLine
            ? source.argument().loadLines(io, loader)
            : List.of(source.argument().load(io, loader));
    SourceOptions.listFreeVariables(io, programs);
    ExitStatus worst = ExitStatus.DONE;
    for (LoadedProgram program : programs) {
      try {
        io.out().println(DeepStack.call(() -> LambdaPrinter.print(reduce(io, program.term()))));
      } catch (CommandFailure failure) {
        if (!eachLine || failure.status() == ExitStatus.DONE) {
          throw failure;
        }
        io.out().flush();
        io.err().println(EachLineOutput.placed(program, String.valueOf(failure.getMessage())));
        EachLineOutput.skip(io);
        worst = worst.orWorse(failure.status());
      }
    }
    return worst;
  }

  /** Prints the term before each step, and gives the result. */
  private Term reduce(Invocation io, Term term) {
    Strategy chosen = strategy != null ? strategy : encoding.strategy();
    boolean normalising = goal != null ? goal == Goal.NORMAL : chosen != Strategy.VALUE;
    Evaluator evaluator = new Evaluator(term, chosen, normalising);
    String before = show(evaluator);
    while (evaluator.step()) {
      io.out().print(before);
      if (evaluator.steps() > limits.steps()) {
        throw outOfSteps(term, chosen);
      } else if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      before = show(evaluator);
    }
    if (stats) {
      io.err().println("steps: " + evaluator.steps());
    }
    EvaluationResult result = evaluator.result().orElseThrow();
    if (result instanceof EvaluationResult.Wrong wrong) {
      io.out().print(before);
      String hint = wrong.cause().endsWith("needs its own value") ? SyntaxHints.SEES_ITSELF : "";
      throw new CommandFailure(ExitStatus.WRONG, wrong.span().describe(wrong.cause(), hint));
    }
    return ((EvaluationResult.Finished) result).term();
  }

  private String show(Evaluator evaluator) {
    return quiet || eachLine ? "" : evaluator.show(size == 0 ? Integer.MAX_VALUE : size) + "\n";
  }

  private CommandFailure outOfSteps(Term term, Strategy chosen) {
    String hint =
        LazinessAnalysis.advice(term, chosen, "--strategy need").map(it -> "\n  " + it).orElse("");
    return new CommandFailure(
        ExitStatus.LIMIT,
        "stopped after "
            + Phrases.grouped(limits.steps())
            + " steps, the limit of --max-steps"
            + hint);
  }
}
