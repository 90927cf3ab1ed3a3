package lampi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import lampi.run.Runners;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import lampi.settings.SettingsReader;

/**
 * One measurement in a JVM of its own. It is given a file, a size, and a {@link RunSetup}. It
 * prints the result, the median of the warm times in seconds, and the peak of resident memory in
 * bytes. A time covers a whole session, from start to close.
 */
final class Measurement {
  private static final double WARM_UP_SECONDS = 2;
  private static final double MEASURED_SECONDS = 1;

  /** A run as long as this is warm-up enough, and only two more are made. */
  private static final double LONG_SECONDS = 4;

  private Measurement() {}

  public static void main(String[] arguments) {
    LoadedProgram loaded =
        load(new Workload(Path.of(arguments[0]), Long.parseLong(arguments[1]), ""));
    RunSetup setup = RunSetup.parse(List.of(arguments).subList(2, arguments.length));
    PiProgram program = loaded.program(setup.encoding(), setup.order());
    SessionOptions.Context context =
        loaded instanceof LoadedProgram.Lambda
            ? SessionOptions.Context.FUNCTIONAL
            : SessionOptions.Context.LISTENING;
    SessionOptions options = new SessionOptions(setup.engine(), setup.workers(), context, false);
    try (Runner runner = Runners.open(SettingsReader.defaults())) {
      System.out.println(measure(() -> run(runner, program, options)));
    }
  }

  static LoadedProgram load(Workload workload) {
    Source source = new Source(workload.file().toString(), workload.text());
    return new ProgramLoader(null, LambdaScope.EMPTY).parse(source);
  }

  private static String run(Runner runner, PiProgram program, SessionOptions options) {
    List<Value> results = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void received(Message message) {
            results.addAll(message.values());
          }
        };
    try (Session session = runner.start(program, options, observer)) {
      Outcome outcome = session.settle(Long.MAX_VALUE);
      if (!(outcome instanceof Outcome.Quiescent) || results.size() != 1) {
        throw new IllegalStateException("the run ended as " + outcome + " with " + results);
      }
      return ((Value.Data) results.get(0)).datum().toString();
    }
  }

  private static String measure(Supplier<String> run) {
    long start = System.nanoTime();
    String result = run.get();
    boolean isLong = secondsSince(start) >= LONG_SECONDS;
    long memory = peakMemory();
    if (!isLong) {
      repeat(run, result, WARM_UP_SECONDS, 1);
    }
    List<Double> times = repeat(run, result, MEASURED_SECONDS, isLong ? 2 : 5);
    double seconds = isLong ? (times.get(0) + times.get(1)) / 2 : Measure.median(times);
    return result + " " + seconds + " " + memory;
  }

  private static List<Double> repeat(Supplier<String> run, String result, double least, int runs) {
    List<Double> times = new ArrayList<>();
    for (long begun = System.nanoTime(); times.size() < runs || secondsSince(begun) < least; ) {
      long start = System.nanoTime();
      if (!run.get().equals(result)) {
        throw new IllegalStateException("two runs gave different results");
      }
      times.add(secondsSince(start));
    }
    return times;
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static long peakMemory() {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
        if (line.startsWith("VmHWM:")) {
          return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      throw new IOException("no VmHWM in /proc/self/status");
    } catch (IOException e) {
      throw new IllegalStateException("memory is measured as Linux reports it", e);
    }
  }
}
