package lampi.cluster.client;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import lampi.cluster.setup.HostResolver;
import lampi.cluster.wire.Endpoint;

/** Finds the address of this machine at which nodes can connect back to a client. */
record ReturnAddress(HostResolver resolver, Routes routes) {
  /** Gives the local address from which this machine would reach a remote one. */
  @FunctionalInterface
  interface Routes {
    InetAddress source(InetSocketAddress remote) throws IOException;
  }

  static final ReturnAddress SYSTEM = new ReturnAddress(HostResolver.SYSTEM, ReturnAddress::source);

  /**
   * Returns this machine's address on the route to the nodes. A loopback address is the last
   * choice: the name of a node on this machine may resolve to one, which other nodes could not use.
   */
  String towards(List<Endpoint> nodes) {
    if (nodes.stream().allMatch(Endpoint::isLoopback)) {
      return Endpoint.LOOPBACK;
    }
    List<String> faults = new ArrayList<>();
    InetAddress loopback = null;
    for (Endpoint node : nodes) {
      try {
        InetAddress own =
            routes.source(new InetSocketAddress(resolver.resolve(node.host()), node.port()));
        if (!own.isLoopbackAddress()) {
          return host(own);
        }
        loopback = own;
      } catch (UnknownHostException e) {
        faults.add(node + ": " + SocketProbe.Finding.UNKNOWN_HOST.text());
      } catch (IOException e) {
        faults.add(node + ": " + e.getMessage());
      }
    }
    if (loopback == null) {
      throw SocketProbe.unreachable(faults);
    }
    return host(loopback);
  }

  /** Asks the operating system for the route. Connecting a datagram socket sends no packet. */
  private static InetAddress source(InetSocketAddress remote) throws IOException {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(remote);
      return socket.getLocalAddress();
    }
  }

  private static String host(InetAddress address) {
    String host = address.getHostAddress().replaceFirst("%.*", "");
    return address instanceof Inet6Address ? "[" + host + "]" : host;
  }
}
