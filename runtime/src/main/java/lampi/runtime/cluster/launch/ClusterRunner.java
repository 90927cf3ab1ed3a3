package lampi.runtime.cluster.launch;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import lampi.calculus.syntax.Program;
import lampi.runtime.cluster.client.Client;
import lampi.runtime.cluster.client.Run;
import lampi.runtime.cluster.setup.ClusterSettings;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Options;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.spread.ClientPart;

/**
 * Runs processes on a cluster. Opening one, and starting a run when no node answers, throws {@link
 * lampi.runtime.cluster.ClusterFailure}.
 */
public final class ClusterRunner implements Runner {
  private final Client client;
  private final Runnable closing;

  /** A runner may start many runs, and gives each warning once. */
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private ClusterRunner(Client client, Runnable closing) {
    this.client = client;
    this.closing = closing;
  }

  /** On the standing cluster of this client configuration. */
  public static Runner connect(Path file, Config settings) {
    Client client = Client.connect(ClusterSettings.read(file, settings));
    return new ClusterRunner(client, client::close);
  }

  /** On so many node JVMs of its own, which end when it is closed or this JVM ends. */
  public static Runner spawn(int nodes, Config settings) {
    LoopbackCluster cluster = LoopbackCluster.start(nodes, settings);
    return new ClusterRunner(cluster.client(), cluster::close);
  }

  @Override
  public Session start(Program program, Options options, Observer observer) {
    Runnable warn = () -> client.warnings().stream().filter(warned::add).forEach(observer::noticed);
    Run<ClientPart> run = client.start(mesh -> new ClientPart(mesh, program, options, observer));
    return new ClusterSession(run.part().session(), run, warn);
  }

  @Override
  public void close() {
    closing.run();
  }
}
