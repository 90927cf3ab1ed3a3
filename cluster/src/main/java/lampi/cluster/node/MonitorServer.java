package lampi.cluster.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import lampi.cluster.ClusterFailure;
import lampi.cluster.wire.Endpoint;

/** Serves a node's metrics and its two health checks over HTTP. */
final class MonitorServer implements AutoCloseable {
  private static final int OK = 200;
  private static final int NOT_FOUND = 404;
  private static final int UNAVAILABLE = 503;
  private static final String PLAIN = "text/plain; charset=utf-8";

  private final HttpServer server;

  /** Each request has a thread, so that a client that stalls holds up no health check. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          request -> {
            Thread thread = new Thread(request, "lampi-monitor");
            thread.setDaemon(true);
            return thread;
          });

  /** Starts to listen, or throws {@link ClusterFailure}. */
  MonitorServer(Endpoint address, Supplier<NodeHealth> health) {
    try {
      server = HttpServer.create(new InetSocketAddress(address.host(), address.port()), 0);
    } catch (IOException e) {
      throw new ClusterFailure(
          "cannot serve metrics on "
              + address
              + ": "
              + e.getMessage()
              + "; change lampi.cluster.monitor");
    }
    server.setExecutor(threads);
    server.createContext("/", request -> answer(request, health));
    server.start();
  }

  private static void answer(HttpExchange request, Supplier<NodeHealth> health) throws IOException {
    try (request) {
      switch (request.getRequestURI().getPath()) {
        case "/metrics" ->
            reply(request, OK, NodeMetrics.CONTENT_TYPE, NodeMetrics.text(health.get()));
        case "/live" -> check(request, health.get().whyNotLive());
        case "/ready" -> check(request, health.get().whyNotReady());
        default -> reply(request, NOT_FOUND, PLAIN, "there are /metrics, /live and /ready\n");
      }
    }
  }

  private static void check(HttpExchange request, Optional<String> fault) throws IOException {
    reply(request, fault.isEmpty() ? OK : UNAVAILABLE, PLAIN, fault.orElse("ok") + "\n");
  }

  private static void reply(HttpExchange request, int status, String type, String text)
      throws IOException {
    byte[] body = request.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(UTF_8);
    request.getResponseHeaders().set("Content-Type", type);
    request.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      request.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
