package lampi.cluster.client;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import lampi.cluster.ClusterFailure;
import lampi.cluster.setup.Tls;
import lampi.cluster.wire.Endpoint;
import lampi.runtime.threads.Daemons;

/** Uses a plain socket to find out why a node is silent. Artery only logs the reason. */
final class SocketProbe {
  /** What is at a node's address. */
  enum Finding {
    CLOSED("nothing listens there; `lampi node` starts a node"),
    UNKNOWN_HOST("there is no such host"),
    SILENT("no answer; is the machine up, and the port open in its firewall?"),
    UNTRUSTED("its certificate is not from this cluster's authority"),
    EXPIRED("its certificate has expired; restart it with a new one"),
    NOT_YET_VALID("its certificate is not valid yet; is this machine's clock right?"),
    REFUSED("it refused this client's certificate, or it does not use TLS"),
    NEEDS_TLS("it refuses a client without the cluster's certificate"),
    OPEN(
        "it takes connections but does not answer; its own `host` must be spelled just so,"
            + " and it must be able to connect back to this client");

    private final String text;

    Finding(String text) {
      this.text = text;
    }

    String text() {
      return text;
    }

    /** Whether waiting would not help. */
    boolean isFinal() {
      return this != CLOSED && this != UNKNOWN_HOST && this != SILENT && this != OPEN;
    }
  }

  private static final int MILLIS = 3000;

  private SocketProbe() {}

  /** Tries the node on a thread of its own, since nothing limits the time of a name lookup. */
  static CompletableFuture<Finding> start(Endpoint node, Optional<Tls> tls) {
    return Daemons.supply("lampi-probe", () -> probe(node, tls))
        .completeOnTimeout(Finding.SILENT, 2 * MILLIS, TimeUnit.MILLISECONDS);
  }

  static boolean listens(Endpoint node) {
    return connect(node) == Finding.OPEN;
  }

  /** Whether the node's machine says that nothing listens at its port. */
  static CompletableFuture<Boolean> refuses(Endpoint node) {
    return Daemons.supply("lampi-probe", () -> connect(node) == Finding.CLOSED);
  }

  private static Finding connect(Endpoint node) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(node.host(), node.port()), MILLIS);
      return Finding.OPEN;
    } catch (IOException e) {
      return e instanceof ConnectException ? Finding.CLOSED : Finding.SILENT;
    }
  }

  static ClusterFailure unreachable(List<String> faults) {
    return new ClusterFailure("cannot reach the cluster:\n  " + String.join("\n  ", faults));
  }

  private static Finding probe(Endpoint node, Optional<Tls> tls) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(node.host(), node.port()), MILLIS);
      socket.setSoTimeout(MILLIS);
      return shakeHands(socket, node, tls);
    } catch (UnknownHostException e) {
      return Finding.UNKNOWN_HOST;
    } catch (ConnectException e) {
      return Finding.CLOSED;
    } catch (IOException | NoSuchAlgorithmException e) {
      return Finding.SILENT;
    }
  }

  /**
   * Tries a TLS handshake. A client without TLS tries too, to learn whether the node requires it.
   */
  private static Finding shakeHands(Socket socket, Endpoint node, Optional<Tls> tls)
      throws NoSuchAlgorithmException {
    SSLContext context = tls.isPresent() ? tls.get().context() : SSLContext.getDefault();
    try (SSLSocket secure =
        (SSLSocket)
            context.getSocketFactory().createSocket(socket, node.host(), node.port(), true)) {
      secure.setSSLParameters(Tls.parameters());
      secure.startHandshake();
      return Finding.OPEN;
    } catch (IOException e) {
      if (causedBy(e, CertificateException.class)) {
        return tls.isPresent() ? refusalReason(e) : Finding.NEEDS_TLS;
      }
      return tls.isEmpty() || causedBy(e, SocketTimeoutException.class)
          ? Finding.OPEN
          : Finding.REFUSED;
    }
  }

  /** Why this client refused the node's certificate. */
  private static Finding refusalReason(IOException refusal) {
    if (causedBy(refusal, CertificateExpiredException.class)) {
      return Finding.EXPIRED;
    }
    return causedBy(refusal, CertificateNotYetValidException.class)
        ? Finding.NOT_YET_VALID
        : Finding.UNTRUSTED;
  }

  private static boolean causedBy(Throwable thrown, Class<? extends Throwable> kind) {
    return Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
        .anyMatch(kind::isInstance);
  }
}
