package lampi.cluster.setup;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** Looks up the address of a host. */
@FunctionalInterface
public interface HostResolver {
  HostResolver SYSTEM = InetAddress::getByName;

  InetAddress resolve(String host) throws UnknownHostException;

  /** Returns whether the host resolves to a loopback address. An unknown host does not. */
  default boolean isLoopback(String host) {
    try {
      return resolve(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
