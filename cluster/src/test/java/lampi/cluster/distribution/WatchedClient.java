package lampi.cluster.distribution;

import java.util.NavigableMap;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.coordination.ClientPart;
import lampi.cluster.transport.RunPart;

/** The client's part, with a record of the nodes that it has been told are in the run. */
record WatchedClient(ClientPart part, NavigableMap<Integer, String> members, Coverage coverage)
    implements RunPart {
  @Override
  public void joined(int number, String node) {
    members.put(number, node);
    part.joined(number, node);
  }

  @Override
  public void lost(int number, String cause) {
    members.remove(number);
    coverage.count(cause.equals(PartConnections.SHUT_DOWN) ? "nodes shut down" : "nodes lost");
    part.lost(number, cause);
  }

  @Override
  public void receive(int from, byte[] message) {
    part.receive(from, message);
  }

  @Override
  public void drained() {
    part.drained();
  }

  @Override
  public void leaving() {
    part.leaving();
  }

  @Override
  public Load load() {
    return part.load();
  }

  @Override
  public void close() {
    part.close();
  }
}
