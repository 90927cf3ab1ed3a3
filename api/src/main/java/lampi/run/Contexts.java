package lampi.run;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.context.AppliedProcess;
import lampi.context.ChurchData;
import lampi.context.DataAdapter;
import lampi.context.DataFormat;
import lampi.context.FormattedResult;
import lampi.context.InputBuffer;
import lampi.context.JavaFunctions;
import lampi.context.NamedMessage;
import lampi.context.OutputBuffer;
import lampi.context.OutputListing;
import lampi.context.ProgramCall;
import lampi.context.ReadBack;
import lampi.context.RunContext;
import lampi.context.StreamContext;
import lampi.encoder.Encoder;
import lampi.encoder.syntax.SyntaxHints;
import lampi.load.LoadedProgram;
import lampi.runtime.threads.Daemons;

/** Makes the context that suits a program and the options of its run. */
final class Contexts {
  private final LoadedProgram program;
  private final RunPlan plan;
  private final DataPlan data;
  private final JavaFunctions functions;

  Contexts(LoadedProgram program, RunPlan plan) {
    this.program = program;
    this.plan = plan;
    this.data = plan.data();
    this.functions = new JavaFunctions(data.functions());
  }

  /**
   * The process to run, with the context that gets its result and prints it. Options that do not
   * suit the program are refused.
   */
  RunContext make() throws InterruptedException {
    if (program instanceof LoadedProgram.Pi pi) {
      checkProcess();
      var feed = data.feed() == null ? null : data.feed().apply(pi.process());
      return new OutputListing(
          pi.process(), printer(), functions, feed, plan.dialogueSlice(), plan.notes());
    }
    checkTerm();
    if (plan.io() != null) {
      byte[] first = program instanceof LoadedProgram.Lambda lambda ? lambda.input() : new byte[0];
      InputBuffer in = new InputBuffer(first, plan.input());
      return new StreamContext(program.term(), plan.encoding(), plan.order(), plan.io(), in);
    }
    ProgramCall call = call(arguments());
    if (plan.decodeAs() != null) {
      return new ChurchData(call, plan.encoding().isLazy(), plan.decodeAs());
    } else if (data.format() != null) {
      return new FormattedResult(call, data.format(), program.term().span());
    }
    return ReadBack.of(call, plan.encoding(), plan.order(), plan.readBackLimits(), this::note);
  }

  private void checkProcess() {
    String name = program.source().name();
    if (!data.arguments().isEmpty()) {
      throw new BadInput(name + ": --io and --arg are for λ-programs, and this is π; use --input");
    } else if (plan.io() != null || plan.decodeAs() != null || data.format() == DataFormat.TEXT) {
      throw new BadInput(
          name + ": --io and --as are for λ-programs, and this is π; it takes only --as json");
    }
  }

  private void checkTerm() {
    if (data.feed() != null) {
      throw new BadInput(
          program.source().name()
              + ": --input is for π processes, and this is λ; use --arg or --io");
    } else if (plan.io() != null && !data.arguments().isEmpty()) {
      throw new BadInput("--arg goes with --io text, lines and json, and not with Church streams");
    } else if (plan.io() != null
        && (plan.decodeAs() != null || data.format() != null || !program.free().isEmpty())) {
      throw new BadInput("--io needs a closed program, and cannot go with --as");
    } else if (data.format() != null || !functions.names().isEmpty()) {
      AppliedProcess.requireOffered(program.term(), functions.names());
    }
  }

  /** A read cannot be interrupted, so it is done on another thread. */
  private List<Object> arguments() throws InterruptedException {
    if (data.arguments().isEmpty()) {
      return List.of();
    }
    return Daemons.await(
        Daemons.supply("lampi-input", () -> data.arguments().stream().map(Supplier::get).toList()));
  }

  private ProgramCall call(List<Object> arguments) {
    DataAdapter adapter = plan.adapter(program);
    if (adapter == null) {
      return new ProgramCall(
          Encoder.encode(program.term(), plan.encoding(), plan.order()), functions);
    } else if (adapter == DataAdapter.DATA) {
      List<Name> free = program.free();
      Name p = Encoder.continuation(free);
      var process = Encoder.encodeForData(program.term(), plan.encoding(), plan.order(), p);
      return new ProgramCall(new Encoder.Encoded(process, p, free), functions);
    }
    return new ProgramCall(
        AppliedProcess.of(program.term(), plan.encoding(), plan.order(), adapter),
        arguments,
        functions);
  }

  private BiConsumer<NamedMessage, OutputBuffer> printer() {
    Consumer<NamedMessage> listener = data.listener();
    if (listener != null) {
      return (message, out) -> listener.accept(message);
    }
    boolean json = data.format() == DataFormat.JSON;
    return (message, out) -> out.line(json ? message.json() : message.toString());
  }

  private void note(String note) {
    plan.notes().accept(note);
    if (note.equals(ReadBack.GOES_WRONG)) {
      SyntaxHints.numerals(program.term()).ifPresent(plan.notes());
    }
  }
}
