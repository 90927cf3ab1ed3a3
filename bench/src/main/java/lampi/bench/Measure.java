package lampi.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;

/** Runs lampi or a peer on a workload, and refuses a wrong result. */
final class Measure {
  /** A time in seconds, and the peak of resident memory in bytes where that is measured. */
  record Cost(double seconds, double bytes) {}

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String LAMPI = Workload.HOME.resolve("lampi").toString();
  static final Path SCRATCH = Workload.HOME.resolve("target/bench");
  static final Path PEERS = Workload.HOME.resolve("bench/peers");

  private Measure() {}

  static double lampi(Workload workload, RunSetup setup) {
    return cost(workload, setup).seconds();
  }

  /** The median over three JVMs, whose compilers may make code a fifth apart in speed. */
  static double lampiSteadily(Workload workload, RunSetup setup) {
    return median(List.of(lampi(workload, setup), lampi(workload, setup), lampi(workload, setup)));
  }

  /** The JVM has the options that start.sh gives `run`, which must be kept the same here. */
  static Cost cost(Workload workload, RunSetup setup) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(JAVA, "@" + Workload.HOME.resolve("conf/jvm.options")));
    // The collector is chosen as the launcher chooses it.
    command.addAll(
        Runtime.getRuntime().availableProcessors() > 4
            ? List.of("-XX:+UseParallelGC")
            : List.of(
                "-XX:+UseSerialGC",
                "-XX:SurvivorRatio=4",
                "-XX:MinHeapFreeRatio=66",
                "-XX:MaxHeapFreeRatio=100"));
    command.add("-XX:+UseTransparentHugePages");
    command.add("-Dlampi.home=" + Workload.HOME);
    command.add("-Dslf4j.provider=lampi.cli.LazyLogging");
    command.add("-Dslf4j.internal.verbosity=WARN");
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Measurement.class.getName()));
    command.addAll(List.of(workload.file().toString(), "" + workload.size()));
    command.addAll(setup.words());
    return checked(workload, output(SCRATCH, command));
  }

  static double erlang(Workload workload, int runs) {
    PiProgram program =
        Measurement.load(workload).program(EncodingKind.MILNER, EvaluationOrder.LEFT);
    write("program.erl", ErlangTranslation.module(program, runs));
    output(SCRATCH, List.of("erlc", "program.erl", PEERS.resolve("names.erl").toString()));
    List<String> command = List.of("erl", "+P", "1000000", "-noshell", "-s", "program");
    return checked(workload, output(SCRATCH, command)).seconds();
  }

  /** Two nodes of one scheduler each, of which the first has these further options. */
  static double distributedErlang(Workload workload, List<String> options) {
    output(SCRATCH, List.of("erlc", PEERS.resolve("remote.erl").toString()));
    List<String> command = new ArrayList<>(List.of("erl", "+S", "1", "-noshell"));
    command.addAll(options);
    command.addAll(List.of("-name", "first@127.0.0.1", "-setcookie", "c" + UUID.randomUUID()));
    command.addAll(List.of("-start_epmd", "false", "-dist_listen", "false"));
    command.addAll(List.of("-erl_epmd_port", "" + StandingNodes.freePorts(1).get(0)));
    command.addAll(List.of("-run", "remote", "main", workload.name(), "" + workload.size()));
    return checked(workload, output(SCRATCH, command)).seconds();
  }

  /** The seconds that a whole command takes, which must print this. */
  static double command(List<String> command, String expected) {
    long start = System.nanoTime();
    String printed = output(SCRATCH, command);
    double seconds = Measurement.secondsSince(start);
    if (!printed.startsWith(expected)) {
      throw new IllegalStateException(command + " printed " + printed);
    }
    return seconds;
  }

  static Path write(String name, String text) {
    try {
      return Files.writeString(SCRATCH.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double median(List<Double> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  private static Cost checked(Workload workload, String line) {
    List<String> words = List.of(line.split(" "));
    if (!words.get(0).equals(workload.expected())) {
      throw new IllegalStateException(
          workload + " gave " + words.get(0) + " in place of " + workload.expected());
    }
    double bytes = words.size() > 2 ? Double.parseDouble(words.get(2)) : Double.NaN;
    return new Cost(Double.parseDouble(words.get(1)), bytes);
  }

  static String output(Path folder, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    try {
      Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " failed: " + printed);
      }
      return printed.strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
