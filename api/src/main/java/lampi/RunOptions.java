package lampi;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.context.ChurchData;
import lampi.context.DataAdapter;
import lampi.run.RunPlan;
import lampi.settings.SettingValues;
import lampi.settings.SettingsFiles;
import org.jspecify.annotations.Nullable;

/**
 * How to run a program. Options are immutable: each method returns new options. What is not chosen
 * here comes from the settings that the {@link Lampi} was made with.
 */
public final class RunOptions {
  // Each is set only on a copy that no one else has yet seen.
  private Config settings = ConfigFactory.empty();
  private Form form = Form.TERM;
  private @Nullable Io io;
  private InputStream input = InputStream.nullInputStream();
  private @Nullable OutputStream output;
  private @Nullable Path trace;
  private boolean force;
  private Consumer<String> notes = note -> {};

  private RunOptions() {}

  /** Options that leave every choice to the settings. */
  public static RunOptions create() {
    return new RunOptions();
  }

  /** How a λ-program becomes a process. */
  public RunOptions encoding(Encoding encoding) {
    return set("lampi.encoding", SettingValues.of(encoding));
  }

  /** The order of evaluation, by value. */
  public RunOptions order(Order order) {
    return set("lampi.order", SettingValues.of(order));
  }

  /** The engine that runs the process. */
  public RunOptions engine(Engine engine) {
    return set("lampi.engine", SettingValues.of(engine));
  }

  /** Worker actors on each node; 0 for one per core. */
  public RunOptions workers(int workers) {
    return set("lampi.workers", workers);
  }

  /** Stops the run after this many steps; 0 for no limit. */
  public RunOptions maxSteps(long steps) {
    return set("lampi.max-steps", steps);
  }

  /** Stops the run after this long; zero for no limit. */
  public RunOptions timeout(Duration time) {
    return set("lampi.timeout", SettingValues.of(time.plusNanos(999_999)));
  }

  /** How the result of a λ-program is printed. */
  public RunOptions as(Form chosen) {
    return with(copy -> copy.form = chosen);
  }

  /** Applies the program to this input as a list, and prints the list that it gives. */
  public RunOptions io(Io elements, InputStream in) {
    return with(
        copy -> {
          copy.io = elements;
          copy.input = in;
        });
  }

  /**
   * Writes the output here as it comes, and not to {@link Result#output}. The stream stays open.
   */
  public RunOptions output(OutputStream out) {
    return with(copy -> copy.output = out);
  }

  /**
   * Records every communication in this file, which is gzipped if its name ends in .gz. It replaces
   * only an earlier dump or an empty file, and only once the run has begun. Any other file there
   * makes the run fail with an {@link InputException}, unless {@link #force} is chosen.
   */
  public RunOptions trace(Path file) {
    return with(copy -> copy.trace = file);
  }

  /**
   * Lets the dump replace any file, as {@code --force} does. Even then it never replaces the
   * program's sources, the settings files or the cluster's configuration.
   */
  public RunOptions force(boolean chosen) {
    return with(copy -> copy.force = chosen);
  }

  /**
   * Sets the listener for messages to the user, such as that a node was lost. Any thread may call
   * it.
   */
  public RunOptions notes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  RunPlan plan(Config defaults) {
    Config whole = settings.withFallback(defaults);
    OutputFile dump =
        trace == null
            ? null
            : OutputFile.named(trace, FileKind.DUMP, force).madeFrom(SettingsFiles.of(whole));
    ChurchData.Kind decodeAs =
        switch (form) {
          case TERM -> null;
          case NAT -> ChurchData.Kind.NUMERAL;
          case BOOL -> ChurchData.Kind.BOOLEAN;
        };
    DataAdapter adapter = io == null ? null : DataAdapter.valueOf(io.name());
    return new RunPlan(whole, decodeAs, adapter, input, dump, notes);
  }

  @Nullable OutputStream stream() {
    return output;
  }

  private RunOptions set(String path, Object value) {
    Config changed = settings.withValue(path, ConfigValueFactory.fromAnyRef(value, "RunOptions"));
    return with(copy -> copy.settings = changed);
  }

  private RunOptions with(Consumer<RunOptions> change) {
    RunOptions copy = new RunOptions();
    copy.settings = settings;
    copy.form = form;
    copy.io = io;
    copy.input = input;
    copy.output = output;
    copy.trace = trace;
    copy.force = force;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }
}
