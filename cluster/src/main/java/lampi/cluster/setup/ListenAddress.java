package lampi.cluster.setup;

import java.util.List;
import java.util.function.Consumer;
import lampi.cluster.wire.Endpoint;

/**
 * Where a JVM listens.
 *
 * @param endpoint as others know it; port 0 is any free one
 * @param bindHost the local address behind it, which differs in a container or behind NAT
 * @param bindPort the local port behind it, likewise
 */
public record ListenAddress(Endpoint endpoint, String bindHost, int bindPort) {
  private static final String EVERY_ADDRESS = "0.0.0.0";

  /**
   * A binding that these nodes can reach. Debian maps a machine's own name to 127.0.1.1, so to
   * listen on that name would be to listen on loopback. If a node is elsewhere, the result listens
   * on every address instead. Such a name always comes with mutual TLS, as {@link ClusterSettings}
   * judges a host by its spelling.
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

  /** The binding once the system has chosen a port, so that a restart takes the same one. */
  public ListenAddress at(Endpoint chosen) {
    return new ListenAddress(chosen, bindHost, bindPort == 0 ? chosen.port() : bindPort);
  }

  /** {@code HOST:PORT} of the socket itself. */
  public String local() {
    return bindHost + ":" + bindPort;
  }
}
