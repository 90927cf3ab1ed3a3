package lampi.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import lampi.cluster.ClusterFailure;
import lampi.cluster.RecordingPart;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.runtime.Eventually;
import org.junit.jupiter.api.Test;

class MonitorTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private static ClusterSettings settings(String more) {
    return ClusterSettings.of(
        ConfigFactory.parseString("lampi.cluster { node.port = 0, " + more + " }"));
  }

  private static String get(Endpoint address, String path) {
    HttpRequest request = HttpRequest.newBuilder(URI.create("http://" + address + path)).build();
    HttpResponse<String> response =
        HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    return response.statusCode() + " " + response.body();
  }

  @Test
  void nothingIsServedUnlessAPortIsSetAndThenOnlyOnLoopback() {
    assertThat(settings("").monitor()).isEmpty();
    assertThat(settings("monitor.port = 9000").monitor()).contains(new Endpoint("127.0.0.1", 9000));
    assertThatThrownBy(() -> settings("monitor.port = 70000").monitor())
        .hasMessageContaining("monitor.port");
  }

  @Test
  void aNodeIsLiveAtOnceAndReadyOnceItHasJoined() throws IOException {
    try (ClusterNode node =
        ClusterNode.start(
            settings("heartbeat = 100ms, node.name = \"a\\\"b\""),
            RecordingPart::new,
            line -> {})) {
      Endpoint address;
      try (ServerSocket taken =
          new ServerSocket(0, 1, InetAddress.getAllByName(Endpoint.LOOPBACK)[0])) {
        address = new Endpoint(Endpoint.LOOPBACK, taken.getLocalPort());
        assertThatThrownBy(() -> node.serveMonitor(address))
            .isInstanceOf(ClusterFailure.class)
            .hasMessageContaining("cannot serve metrics on " + address);
      }
      node.serveMonitor(address);
      assertThat(get(address, "/live")).isEqualTo("200 ok\n");
      assertThat(get(address, "/ready")).isEqualTo("503 it is joining its cluster\n");
      node.join(List.of(node.endpoint()));
      Eventually.holds("the node is ready", () -> get(address, "/ready").startsWith("200"));
      assertThat(get(address, "/metrics"))
          .contains(
              "\nlampi_ready 1.0\n",
              "\nlampi_members 1.0\n",
              "\nlampi_communications_total 0.0\n",
              "name=\"a\\\"b\"");
      assertThat(get(address, "/other")).startsWith("404");
    }
  }

  @Test
  void aNodeThatLeavesIsNotReadyAndOneThatStandsStillIsNotLive() {
    Endpoint self = new Endpoint(Endpoint.LOOPBACK, 1);
    Packet.Report leaving =
        new Packet.Report(
            self,
            "a",
            Packet.State.LEAVING,
            List.of(new Packet.Member(self, "up", true)),
            new Packet.Usage(0, 0, 0, 1, 1, 1),
            Optional.empty());
    assertThat(new NodeHealth(leaving, 0, Duration.ZERO).whyNotReady()).contains("it is leaving");
    assertThat(new NodeHealth(leaving, 0, Duration.ZERO).whyNotLive()).isEmpty();
    assertThat(new NodeHealth(leaving, 0, Duration.ofMinutes(2)).whyNotLive()).isPresent();
  }
}
