package lampi.cluster.wire;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Where a node or a client listens. An IPv6 host is in brackets. */
public record Endpoint(String host, int port) {
  public static final int DEFAULT_PORT = 25520;
  public static final String LOOPBACK = "127.0.0.1";

  private static final Pattern HOST =
      Pattern.compile("[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?|\\[[0-9a-f:.]{2,45}]");
  private static final Pattern LOCAL =
      Pattern.compile(
          "localhost|\\[(::1|0:0:0:0:0:0:0:1)]|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");

  public Endpoint {
    host = host.toLowerCase(Locale.ROOT);
    if (!HOST.matcher(host).matches()) {
      throw new IllegalArgumentException(
          "`" + host + "` is not a host name, an IPv4 address or an IPv6 address in brackets");
    }
    if (port < 0 || port > 65535) {
      throw new IllegalArgumentException(port + " is not a port, which is at most 65535");
    }
  }

  /** Reads {@code HOST} or {@code HOST:PORT}. */
  public static Endpoint parse(String text) {
    int colon = text.lastIndexOf(':');
    if (colon <= text.lastIndexOf(']')) {
      return new Endpoint(text, DEFAULT_PORT).requireAddressable();
    }
    String port = text.substring(colon + 1);
    if (!port.matches("[1-9][0-9]{0,5}")) {
      throw new IllegalArgumentException("`" + text + "` is not HOST or HOST:PORT");
    }
    return new Endpoint(text.substring(0, colon), Integer.parseInt(port)).requireAddressable();
  }

  /**
   * Checks that {@link URI} accepts the host. Akka parses addresses with that class, and drops
   * messages for a host that it rejects.
   */
  public Endpoint requireAddressable() {
    try {
      new URI("akka://" + this).parseServerAuthority();
      return this;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "`"
              + host
              + "` is no valid IP address, nor a host name that Akka can address: each part of a"
              + " name must start and end with a letter or digit, and the last must start with a"
              + " letter; use another name for the machine, or its IP address",
          e);
    }
  }

  /**
   * Decides by the host's spelling alone, because the address that a name resolves to can change.
   */
  public boolean isLoopback() {
    return LOCAL.matcher(host).matches();
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
