package lampi.cluster.launch;

import com.typesafe.config.Config;
import lampi.cluster.distribution.NodePart;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.runtime.LocalRunner;

/** Where a node's parts do their work: an actor system apart from the one on the network. */
public final class NodeRuntime implements RunPart.Factory, AutoCloseable {
  private final LocalRunner host;

  public NodeRuntime(Config settings) {
    host = LocalRunner.start(settings);
  }

  @Override
  public RunPart create(Transport mesh) {
    return new NodePart(host, mesh);
  }

  @Override
  public void close() {
    host.close();
  }
}
