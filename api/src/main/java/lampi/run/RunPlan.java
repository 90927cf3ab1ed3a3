package lampi.run;

import com.typesafe.config.Config;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.Consumer;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.context.ChurchData;
import lampi.context.DataAdapter;
import lampi.context.ReadBack;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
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
 * @param io the adapter of {@code --io}, or null if the program reads and writes no Church streams
 */
public record RunPlan(
    Config settings,
    ChurchData.@Nullable Kind decodeAs,
    @Nullable DataAdapter io,
    InputStream input,
    @Nullable OutputFile trace,
    Consumer<String> notes,
    DataPlan data) {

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

  /** The same plan with these settings over its own. */
  public RunPlan with(Config changes) {
    return new RunPlan(changes.withFallback(settings), decodeAs, io, input, trace, notes, data);
  }

  /** What is added to the encoding of this program, or null for nothing. */
  @Nullable DataAdapter adapter(LoadedProgram program) {
    if (io != null || program instanceof LoadedProgram.Pi) {
      return io;
    } else if (!data.functions().isEmpty()) {
      return DataAdapter.FUNCTIONS;
    } else if (!data.arguments().isEmpty()) {
      return DataAdapter.ARGUMENTS;
    }
    return decodeAs == ChurchData.Kind.NUMERAL ? DataAdapter.DATA : null;
  }

  /**
   * Opens the dump, or returns null if the run is not traced. A run takes the steps of the plain
   * transition system, {@link Lts#PI}, so the dump names that one.
   */
  @Nullable DumpRecorder recorder(LoadedProgram program, PiProgram process) {
    if (trace == null) {
      return null;
    }
    TracedProcess subject =
        TracedProcess.of(program, encoding(), order(), Lts.PI, adapter(program));
    return DumpRecorder.open(trace, subject.run(engine(), null, visibleOnly()), process);
  }

  TracedProcess subject(LoadedProgram program) {
    return TracedProcess.of(program, encoding(), order(), null);
  }

  boolean visibleOnly() {
    return settings.getBoolean("lampi.trace.visible-only");
  }

  /**
   * The steps that a π process has to come to rest between two inputs: about a tenth of a second.
   */
  long dialogueSlice() {
    return engine() == SessionOptions.Engine.FUSED && trace == null ? 1 << 21 : 1 << 16;
  }

  ReadBack.Limits readBackLimits() {
    long steps = SettingsReader.read(settings, "lampi.read-steps", SettingValues::count);
    long aboutASecond = engine() == SessionOptions.Engine.FUSED ? 20_000_000 : 500_000;
    return new ReadBack.Limits(
        steps == 0 ? aboutASecond : steps,
        SettingsReader.read(settings, "lampi.read-size", SettingValues::smallCount));
  }
}
