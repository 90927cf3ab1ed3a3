package lampi.cluster.setup;

import java.util.List;
import java.util.function.Consumer;
import lampi.cluster.wire.Endpoint;

/**
 * Where a JVM listens.
 *
 * @param endpoint the address that other JVMs connect to; port 0 means any free port
 * @param bindHost the address of the local socket, which differs in a container or behind NAT
 * @param bindPort the port of the local socket, which may differ for the same reasons
 */
public record ListenAddress(Endpoint endpoint, String bindHost, int bindPort) {
  private static final String EVERY_ADDRESS = "0.0.0.0";

  /**
   * Returns an address to listen on that these nodes can reach. Debian maps a machine's own name to
   * 127.0.1.1, so listening on that name would listen on loopback only. If a node is on another
   * machine, the result listens on every address instead. That is safe because {@link
   * ClusterSettings} requires mutual TLS for any host that is not spelled as loopback.
   */
  public ListenAddress reachableFrom(
      List<Endpoint> nodes, HostResolver resolver, Consumer<String> notes) {
    if (endpoint.isLoopback()
        || !bindHost.equals(endpoint.host())
        || !resolver.isLoopback(bindHost)) {
      return this;
    }
    String finding = "this machine resolves " + bindHost + " to a loopback address, so ";
    if (nodes.stream().allMatch(node -> resolver.isLoopback(node.host()))) {
      notes.accept(
          finding
              + "no other machine can connect; to let them, set `bind-host` to "
              + EVERY_ADDRESS);
      return this;
    }
    notes.accept(finding + "it listens on all its addresses; `bind-host` can name just one");
    return new ListenAddress(endpoint, EVERY_ADDRESS, bindPort);
  }

  /**
   * Returns this address with the port that the operating system chose, so that a restart uses the
   * same port.
   */
  public ListenAddress at(Endpoint chosen) {
    return new ListenAddress(chosen, bindHost, bindPort == 0 ? chosen.port() : bindPort);
  }

  /** {@code HOST:PORT} of the socket itself. */
  public String local() {
    return bindHost + ":" + bindPort;
  }
}
