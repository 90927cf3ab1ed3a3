package lampi.cluster.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import lampi.cluster.ClusterFailure;
import lampi.cluster.wire.Endpoint;
import lampi.runtime.threads.Daemons;
import org.slf4j.LoggerFactory;

/** A child JVM that runs {@link ChildNode}. */
final class NodeProcess {
  /** Options that claim a port or a file, which two JVMs cannot share. */
  private static final List<String> NOT_INHERITED =
      List.of(
          "-agentlib:jdwp",
          "-Xrunjdwp",
          "-javaagent",
          "-Dcom.sun.management.jmxremote",
          "-XX:StartFlightRecording",
          "-XX:ArchiveClassesAtExit",
          "-XX:+AutoCreateSharedArchive",
          "-XX:DumpLoadedClassList",
          "-XX:AOTCacheOutput");

  private static final int KEPT_LINES = 5;
  private static final int LONGEST_START_SECONDS = 120;

  private final String name;
  private final Process process;
  private final PrintStream commands;
  private final CompletableFuture<Endpoint> endpoint = new CompletableFuture<>();
  private final CompletableFuture<String> ended = new CompletableFuture<>();

  private NodeProcess(String name, Process process) {
    this.name = name;
    this.process = process;
    this.commands = new PrintStream(process.getOutputStream(), true, UTF_8);
  }

  static NodeProcess start(String name, Config settings) {
    ProcessBuilder builder = new ProcessBuilder(command()).redirectErrorStream(true);
    // The options in these variables are already on the child's command line.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    try {
      NodeProcess node = new NodeProcess(name, builder.start());
      Daemons.start("lampi-" + name, () -> node.communicate(settings));
      return node;
    } catch (IOException e) {
      throw new ClusterFailure(name + " could not start: " + e.getMessage());
    }
  }

  /** Kills the JVMs, which hold nothing that needs saving, and waits until they have ended. */
  static void stopAll(List<NodeProcess> nodes) {
    nodes.forEach(node -> node.process.toHandle().destroyForcibly());
    nodes.forEach(node -> node.ended.join());
  }

  Endpoint awaitEndpoint() {
    try {
      return endpoint.get(LONGEST_START_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw new ClusterFailure(name + " could not start: " + ended.join());
    } catch (TimeoutException e) {
      throw new ClusterFailure(name + " did not start within " + LONGEST_START_SECONDS + " s");
    }
  }

  void join(List<Endpoint> seeds) {
    commands.println(seeds.stream().map(Endpoint::toString).collect(joining(" ")));
  }

  /** Calls the action when the JVM ends. The node must already have started. */
  void whenEnded(Consumer<Endpoint> action) {
    var unused = ended.thenRun(() -> action.accept(endpoint.join()));
  }

  private static List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-") && NOT_INHERITED.stream().noneMatch(option::startsWith)) {
        command.add(option);
      }
    }
    command.add("-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider");
    command.add("-Dslf4j.internal.verbosity=WARN");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(ChildNode.class.getName());
    return command;
  }

  /** Gives the child its settings, and reads its output until it ends. */
  private void communicate(Config settings) {
    Deque<String> last = new ArrayDeque<>();
    commands.println(settings.root().render(ConfigRenderOptions.concise()));
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(ChildNode.LISTENING)) {
          endpoint.complete(Endpoint.parse(line.substring(ChildNode.LISTENING.length())));
        } else {
          LoggerFactory.getLogger(NodeProcess.class).info("{}: {}", name, line);
          last.add(line);
          if (last.size() > KEPT_LINES) {
            last.remove();
          }
        }
      }
    } catch (IOException e) {
      last.add(e.toString());
    } finally {
      int status = process.onExit().join().exitValue();
      commands.close();
      last.addFirst("its JVM ended with status " + status);
      ended.complete(String.join("\n  ", last));
      endpoint.completeExceptionally(new IOException("it has ended"));
    }
  }
}
