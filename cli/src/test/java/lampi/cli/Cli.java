package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the command line for tests. */
final class Cli {
  static final Path ROOT = Path.of(System.getProperty("lampi.root"));

  record Result(int status, String out, String err) {}

  private Cli() {}

  /** Runs a command in this JVM. Each argument is passed as its {@code toString}. */
  static Result run(Object... arguments) {
    return withInput("", arguments);
  }

  static Result withInput(String input, Object... arguments) {
    return withInput(new ByteArrayInputStream(input.getBytes(UTF_8)), arguments);
  }

  static Result withInput(InputStream input, Object... arguments) {
    return withStreams(input, new ByteArrayOutputStream(), arguments);
  }

  /** The result's output is the stream's text if it is a {@link ByteArrayOutputStream}. */
  static Result withStreams(InputStream input, OutputStream out, Object... arguments) {
    var err = new ByteArrayOutputStream();
    ExitStatus status =
        CommandDispatcher.run(new Invocation(input, out, err, false), words(arguments));
    String text = out instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "";
    return new Result(status.code(), text, err.toString(UTF_8));
  }

  /** The command in a JVM of its own, not yet started. */
  static ProcessBuilder child(List<String> jvmOptions, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + ROOT.resolve("conf/jvm.options"));
    command.add("-XX:+UseParallelGC");
    command.add("-Dlampi.home=" + ROOT);
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(words(arguments));
    return new ProcessBuilder(command);
  }

  /** A list among the arguments stands for its elements. */
  private static List<String> words(Object... arguments) {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof List<?> list) {
        words.addAll(words(list.toArray()));
      } else {
        words.add(argument.toString());
      }
    }
    return words;
  }
}
