package lampi;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DataText;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.context.ChurchData;
import lampi.context.DataAdapter;
import lampi.context.DataFormat;
import lampi.context.JavaFunctions;
import lampi.context.LineFeed;
import lampi.context.MessageFeed;
import lampi.context.NamedMessage;
import lampi.run.DataPlan;
import lampi.run.RunPlan;
import lampi.settings.SettingValues;
import lampi.settings.SettingsFiles;
import org.jspecify.annotations.Nullable;

/**
 * How to run a program. Options are immutable: each method returns new options. What is not chosen
 * here comes from the settings that the {@link Lampi} was made with.
 */
public final class RunOptions {
  /** What messages call a stream that stands for the program's standard input. */
  private static final String STREAM = "<stdin>";

  // Each is set only on a copy that no one else has yet seen.
  private Config settings = ConfigFactory.empty();
  private @Nullable Form form;
  private List<Supplier<Object>> arguments = List.of();
  private Map<String, UnaryOperator<Object>> functions = Map.of();
  private @Nullable Function<PiProgram, MessageFeed> feed;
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

  /** The steps that read-back allows a function's body before it prints as {@code …}. */
  public RunOptions readSteps(long steps) {
    return set("lampi.read-steps", steps);
  }

  /** The functions and calls of the largest term that read-back prints whole. */
  public RunOptions readSize(int parts) {
    return set("lampi.read-size", parts);
  }

  /** Leaves the internal steps out of the dump. */
  public RunOptions visibleOnly(boolean chosen) {
    return set("lampi.trace.visible-only", chosen);
  }

  /**
   * Applies a λ-program to one more value, of a Java type that {@link lampi} lists. The value is
   * copied now.
   *
   * @throws IllegalArgumentException if it is of no such type
   */
  public RunOptions argument(@Nullable Object value) {
    Object data = JavaValues.toData(value);
    return argumentFrom(() -> data);
  }

  /** Applies a λ-program to one more value, which is written as JSON. The run reads it. */
  public RunOptions jsonArgument(String json) {
    Source source = new Source("<argument " + (arguments.size() + 1) + ">", json);
    return argumentFrom(() -> DataFormat.readArgument(source));
  }

  /** Applies a λ-program to one more value, which the run reads from a file of JSON. */
  public RunOptions jsonArgument(Path file) {
    return argumentFrom(() -> DataFormat.JSON.read(DataText.read(file)));
  }

  private RunOptions argumentFrom(Supplier<Object> value) {
    return with(
        copy -> copy.arguments = Stream.concat(arguments.stream(), Stream.of(value)).toList());
  }

  /**
   * Offers a function under a name. A λ-program calls it as {@code name x}, and must be read with
   * {@link ProgramReader#open}. A π process sends {@code name<x, r>}, and gets the answer on r.
   */
  public RunOptions function(String name, JavaFunction function) {
    Map<String, UnaryOperator<Object>> all = new HashMap<>(functions);
    all.put(name, argument -> call(function, argument));
    return with(copy -> copy.functions = Map.copyOf(all));
  }

  private static Object call(JavaFunction function, Object argument) {
    try {
      return JavaValues.toData(function.apply(JavaValues.toJava(argument)));
    } catch (Exception e) {
      throw new JavaFunctions.Thrown(e);
    }
  }

  /**
   * Sends each line of the stream, such as {@code put<5, "a">}, to a π process as it comes. The
   * stream stays open.
   */
  public RunOptions input(InputStream lines) {
    return with(copy -> copy.feed = process -> LineFeed.of(process, STREAM, lines));
  }

  /** The same for the lines of a file. */
  public RunOptions input(Path file) {
    return with(copy -> copy.feed = process -> LineFeed.of(process, file));
  }

  /** How the result is printed. It overrides what {@link #io} says of texts, lines and JSON. */
  public RunOptions as(Form chosen) {
    return with(copy -> copy.form = chosen);
  }

  /** Applies the program to this input, after any arguments, and prints its result likewise. */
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
    return plan(defaults, feed, null);
  }

  /** The plan of a process that talks to Java objects. */
  RunPlan plan(
      Config defaults,
      @Nullable Function<PiProgram, MessageFeed> messages,
      @Nullable Consumer<NamedMessage> listener) {
    Config whole = settings.withFallback(defaults);
    OutputFile dump =
        trace == null
            ? null
            : OutputFile.named(trace, FileKind.DUMP, force).madeFrom(SettingsFiles.of(whole));
    ChurchData.Kind decodeAs =
        form == Form.NAT
            ? ChurchData.Kind.NUMERAL
            : form == Form.BOOL ? ChurchData.Kind.BOOLEAN : null;
    DataAdapter streams = null;
    DataFormat format =
        form == Form.JSON ? DataFormat.JSON : form == Form.TEXT ? DataFormat.TEXT : null;
    List<Supplier<Object>> all = new ArrayList<>(arguments);
    if (io == Io.TEXT || io == Io.LINES || io == Io.JSON) {
      DataFormat read = DataFormat.valueOf(io.name());
      all.add(() -> read.read(DataText.read(STREAM, input)));
      format = form == null ? read : format;
    } else if (io != null) {
      streams = DataAdapter.valueOf(io.name());
    }
    DataPlan data = new DataPlan(all, format, functions, messages, listener);
    return new RunPlan(whole, decodeAs, streams, input, dump, notes, data);
  }

  /** Throws if the options say how a run reads or prints, which this use of them would ignore. */
  void refuseStreams(String use) {
    if (form != null || io != null || feed != null || output != null || !arguments.isEmpty()) {
      throw new IllegalArgumentException(
          use
              + " passes Java values, so it takes none of the options argument, as, io, input and output");
    }
  }

  Config settings() {
    return settings;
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
    copy.arguments = arguments;
    copy.functions = functions;
    copy.feed = feed;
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
