package lampi.cluster.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigFactory;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import lampi.cluster.node.ClusterNode;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Endpoint;

/**
 * The main class of a {@link NodeProcess}. It reads a line of settings, prints where it listens,
 * and reads a line of seeds. It halts when its input ends, which happens however its parent dies.
 */
final class ChildNode {
  static final String LISTENING = "listening on ";

  private ChildNode() {}

  public static void main(String[] arguments) throws InterruptedException {
    BlockingQueue<String> commands = new LinkedBlockingQueue<>();
    new Thread(() -> readUntilParentExits(commands), "lampi-parent").start();
    ignoreCtrlC();
    try {
      ClusterSettings settings = ClusterSettings.of(ConfigFactory.parseString(commands.take()));
      ClusterNode node =
          ClusterNode.start(settings, new NodeRuntime(settings.all()), System.out::println);
      Runtime.getRuntime().addShutdownHook(new Thread(node::leave));
      System.out.println(LISTENING + node.endpoint());
      node.join(Arrays.stream(commands.take().split(" ")).map(Endpoint::parse).toList());
    } catch (RuntimeException | Error e) {
      System.out.println(e);
      Runtime.getRuntime().halt(1);
    }
  }

  private static void readUntilParentExits(BlockingQueue<String> commands) {
    try (var parent = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      for (String line = parent.readLine(); line != null; line = parent.readLine()) {
        commands.add(line);
      }
    } catch (IOException e) {
      System.out.println(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /**
   * Ignores Ctrl-C. A terminal sends it to child processes too, but the parent must decide what it
   * means: a REPL, for example, keeps running. The signal API is called by reflection, because
   * javac warns of any direct use.
   */
  private static void ignoreCtrlC() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              handler.getField("SIG_IGN").get(null));
    } catch (ReflectiveOperationException e) {
      System.out.println("Ctrl-C will end this node: " + e);
    }
  }
}
