package lampi.cluster.launch;

import com.typesafe.config.Config;
import lampi.cluster.distribution.NodePart;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.runtime.LocalRunner;

/**
 * Creates a node's parts. They run in an actor system separate from the network's, so that
 * restarting the network does not disturb them.
 */
public final class NodeRuntime implements RunPart.Factory, AutoCloseable {
  private final LocalRunner runner;
  private final NodePart.Host host;

  public NodeRuntime(Config settings) {
    runner = LocalRunner.start(settings);
    host = new NodePart.Host(runner);
  }

  @Override
  public RunPart create(Transport transport) {
    return new NodePart(host, transport);
  }

  @Override
  public void close() {
    runner.close();
  }
}
