package lampi.runtime.cluster.launch;

import com.typesafe.config.Config;
import lampi.runtime.Host;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.mesh.Part;
import lampi.runtime.spread.NodePart;

/** Where a node's parts do their work: an actor system apart from the one on the network. */
public final class Workshop implements Part.Factory, AutoCloseable {
  private final Host host;

  public Workshop(Config settings) {
    host = Host.start(settings);
  }

  @Override
  public Part create(Mesh mesh) {
    return new NodePart(host, mesh);
  }

  @Override
  public void close() {
    host.close();
  }
}
