package lampi.cluster.setup;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import lampi.calculus.text.BadInput;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.wire.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterSettingsTest {
  @TempDir Path folder;

  private ClusterSettings read(String lines, Config given) throws IOException {
    Path file = folder.resolve("a.conf");
    Files.writeString(file, "lampi.cluster {\nversion = 1\n" + lines + "\n}");
    return ClusterSettings.read(file, given);
  }

  @Test
  void aNodeListensOnLoopbackUnlessToldOtherwise() {
    assertThat(ClusterSettings.of(ConfigFactory.empty()).node())
        .isEqualTo(new ListenAddress(new Endpoint("127.0.0.1", 25520), "127.0.0.1", 25520));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          node.host = ada.invalid        | node.host: ada.invalid is not a loopback address, so it needs mutual TLS
          node.bind-host = "0.0.0.0"     | node.bind-host: 0.0.0.0 is not a loopback address
          nodes = [ada.invalid]          | nodes: ada.invalid is not a loopback address
          nodes = ["localhost:http"]     | nodes: `localhost:http` is not HOST or HOST:PORT
          nodes = ["node.1.4fz:7"]       | nodes: `node.1.4fz` is no valid IP address, nor a host name
          node.bind-port = -1            | node.bind-port: -1 is not a port
          node { port = 0, bind-port = 7 } | node.bind-port: set `node.port` too
          node.port = 70000              | node.port: 70000 is not a port
          node.port = many               | port has type STRING rather than NUMBER
          node.prot = 1                  | did you mean `node.port`?
          loss-after = 1s                | loss-after: it must be at least 2000ms
          placement = random             | placement: it must be adaptive or round-robin, not `random`
          snapshot-interval = 0s         | snapshot-interval: it must be at least 1ms
          snapshot-interval = never      | snapshot-interval: it must be a duration, such as 1s, or off
          snapshot-interval = false      | snapshot-interval: it must be a duration, such as 1s, or off
          tls.key = a.key                | TLS needs a key, a certificate and an authority
          version = 2                    | its format is version 2, and this lampi reads up to version 1
          include "a.conf"               | its includes go round in a circle
          nodes = [                      | a.conf: 4: List should have
          """)
  void aBadSettingIsRefusedWithItsFileAndItsCause(String line, String cause) {
    assertThatThrownBy(() -> read(line, ConfigFactory.empty()).node())
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("a.conf", cause);
  }

  @Test
  void theCallersChoicesOverrideTheFileAndTheCallersDefaultsDoNot() throws IOException {
    Config given =
        ConfigFactory.parseString("lampi.cluster.loss-after = 9s")
            .withFallback(ConfigFactory.parseResources("lampi-cluster.conf"));
    ClusterTimeouts timing = read("loss-after = 7s, abandon-after = 30s", given).timing();
    assertThat(timing.lossAfter()).isEqualTo(Duration.ofSeconds(9));
    assertThat(timing.abandonAfter()).isEqualTo(Duration.ofSeconds(30));
  }

  @Test
  void runsAdaptAndTakeASnapshotEachSecondUnlessToldOtherwise() throws IOException {
    assertThat(read("", ConfigFactory.empty()).runPolicy())
        .isEqualTo(new RunPolicy(false, Duration.ofSeconds(1), Duration.ofSeconds(8)));
    String lines = "placement = round-robin, snapshot-interval = 250ms, connect-timeout = 3s";
    assertThat(read(lines, ConfigFactory.empty()).runPolicy())
        .isEqualTo(new RunPolicy(true, Duration.ofMillis(250), Duration.ofSeconds(3)));
  }

  @Test
  void snapshotsThatAreOffHaveAZeroInterval() throws IOException {
    assertThat(
            read("snapshot-interval = off", ConfigFactory.empty()).runPolicy().snapshotInterval())
        .isZero();
  }

  @Test
  void aTextWithCommasIsAListOfNodes() throws IOException {
    assertThat(read("nodes = \"LocalHost, [::1]:7\"", ConfigFactory.empty()).nodes())
        .containsExactly(new Endpoint("localhost", 25520), new Endpoint("[::1]", 7));
  }

  @Test
  void anIncludedFileMayBeUtf16WithWindowsLineEnds() throws IOException {
    Files.writeString(folder.resolve("b.conf"), "# λ\r\nnode.name = Zoë\r\n", UTF_16);
    assertThat(read("include \"b.conf\"", ConfigFactory.empty()).nodeName()).isEqualTo("Zoë");
  }
}
