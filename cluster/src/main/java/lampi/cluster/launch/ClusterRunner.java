package lampi.cluster.launch;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.cluster.client.ClientRun;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.coordination.ClientPart;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.transport.RunPolicy;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;

/**
 * Runs processes on a cluster. Opening one, and starting a run when no node answers, throws {@link
 * lampi.cluster.ClusterFailure}.
 */
public final class ClusterRunner implements Runner {
  private final ClusterClient client;
  private final RunPolicy policy;
  private final Runnable closing;

  /** The flag by which a user asks for this runner. */
  private final String flag;

  /** The warnings given so far. A runner may start many runs, but gives each warning only once. */
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private ClusterRunner(ClusterClient client, RunPolicy policy, Runnable closing, String flag) {
    this.flag = flag;
    this.policy = policy;
    this.client = client;
    this.closing = closing;
  }

  /** Returns a runner on the running cluster that this client configuration describes. */
  public static Runner connect(Path file, Config settings) {
    ClusterSettings read = ClusterSettings.read(file, settings);
    ClusterClient client = ClusterClient.connect(read);
    return new ClusterRunner(client, read.runPolicy(), client::close, "--cluster");
  }

  /** Returns a runner on this many child JVMs, which end when it is closed or this JVM ends. */
  public static Runner spawn(int nodes, Config settings) {
    LoopbackCluster cluster = LoopbackCluster.start(nodes, settings);
    return new ClusterRunner(cluster.client(), cluster.policy(), cluster::close, "--nodes");
  }

  @Override
  public boolean canDirect() {
    return false;
  }

  @Override
  public Session start(PiProgram program, SessionOptions options, Observer observer) {
    if (options.context() == SessionOptions.Context.DIRECTED) {
      throw new BadInput("a schedule is replayed on one machine: leave out " + flag);
    }
    Runnable warn = () -> client.warnings().stream().filter(warned::add).forEach(observer::noticed);
    ClientRun<ClientPart> run =
        client.start(transport -> new ClientPart(transport, program, options, policy, observer));
    return new ClusterSession(run.part().session(), run, warn);
  }

  @Override
  public void close() {
    closing.run();
  }
}
