package lampi.run;

import com.typesafe.config.Config;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.context.ChurchData;
import lampi.context.DataAdapter;
import lampi.context.InputBuffer;
import lampi.context.OutputListing;
import lampi.context.ReadBack;
import lampi.context.RunContext;
import lampi.context.StreamContext;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.SyntaxHints;
import lampi.load.LoadedProgram;
import lampi.play.TracedProcess;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was chosen for a run.
 *
 * @param decodeAs null to print the result as a term
 * @param io the adapter of {@code --io}, or null if the program reads and writes no streams
 */
public record RunPlan(
    Config settings,
    ChurchData.@Nullable Kind decodeAs,
    @Nullable DataAdapter io,
    InputStream input,
    @Nullable OutputFile trace,
    Consumer<String> notes) {

  EncodingKind encoding() {
    return SettingsReader.choice(settings, "lampi.encoding", EncodingKind.class);
  }

  EvaluationOrder order() {
    return SettingsReader.choice(settings, "lampi.order", EvaluationOrder.class);
  }

  SessionOptions.Engine engine() {
    return SettingsReader.choice(settings, "lampi.engine", SessionOptions.Engine.class);
  }

  SessionOptions options(SessionOptions.Context context, boolean traced) {
    int workers = SettingsReader.read(settings, "lampi.workers", SettingValues::smallCount);
    return new SessionOptions(engine(), workers, context, traced);
  }

  long maxSteps() {
    return SettingsReader.read(settings, "lampi.max-steps", SettingValues::limit);
  }

  Duration timeout() {
    return SettingsReader.read(settings, "lampi.timeout", SettingValues::duration);
  }

  /** The process to run, with the context that gets its result and prints it. */
  RunContext context(LoadedProgram program, InputBuffer in) {
    if (program instanceof LoadedProgram.Pi pi) {
      if (io != null || decodeAs != null) {
        throw new BadInput(
            pi.source().name() + ": --io and --as are for λ-programs, and this is π");
      }
      return new OutputListing(pi.process());
    }
    if (io != null) {
      if (decodeAs != null || !program.free().isEmpty()) {
        throw new BadInput("--io needs a closed program, and cannot go with --as");
      }
      return new StreamContext(program.term(), encoding(), order(), io, in);
    }
    if (decodeAs == ChurchData.Kind.NUMERAL) {
      List<Name> free = program.free();
      Name p = Encoder.continuation(free);
      var process = Encoder.encodeForData(program.term(), encoding(), order(), p);
      return new ChurchData(new Encoder.Encoded(process, p, free), encoding().isLazy(), decodeAs);
    }
    Encoder.Encoded encoded = Encoder.encode(program.term(), encoding(), order());
    return decodeAs != null
        ? new ChurchData(encoded, encoding().isLazy(), decodeAs)
        : ReadBack.of(encoded, encoding(), order(), readBackLimits(), it -> note(it, program));
  }

  private void note(String note, LoadedProgram program) {
    notes.accept(note);
    if (note.equals(ReadBack.GOES_WRONG)) {
      SyntaxHints.numerals(program.term()).ifPresent(notes);
    }
  }

  /**
   * Opens the dump, or returns null if the run is not traced. A run takes the steps of the plain
   * transition system, {@link Lts#PI}, so the dump names that one.
   */
  @Nullable DumpRecorder recorder(LoadedProgram program, PiProgram process) {
    if (trace == null) {
      return null;
    }
    DataAdapter adapter =
        io != null ? io : decodeAs == ChurchData.Kind.NUMERAL ? DataAdapter.DATA : null;
    TracedProcess subject = TracedProcess.of(program, encoding(), order(), Lts.PI, adapter);
    return DumpRecorder.open(trace, subject.run(engine(), null, visibleOnly()), process);
  }

  TracedProcess subject(LoadedProgram program) {
    return TracedProcess.of(program, encoding(), order(), null);
  }

  boolean visibleOnly() {
    return settings.getBoolean("lampi.trace.visible-only");
  }

  private ReadBack.Limits readBackLimits() {
    long steps = SettingsReader.read(settings, "lampi.read-steps", SettingValues::count);
    long aboutASecond = engine() == SessionOptions.Engine.FUSED ? 20_000_000 : 500_000;
    return new ReadBack.Limits(
        steps == 0 ? aboutASecond : steps,
        SettingsReader.read(settings, "lampi.read-size", SettingValues::smallCount));
  }
}
