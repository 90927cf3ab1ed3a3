package lampi.cluster.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Map;
import lampi.cluster.ClusterFailure;
import lampi.cluster.wire.Endpoint;
import org.junit.jupiter.api.Test;

/** On a machine `ada` with Debian's hosts file. Nothing here looks a name up, or opens a socket. */
class ReturnAddressTest {
  private static final Map<String, String> HOSTS = Map.of("ada", "127.0.1.1", "ben", "192.0.2.2");

  private static String towards(String... nodes) {
    return new ReturnAddress(
            host -> {
              if (!HOSTS.containsKey(host)) {
                throw new UnknownHostException(host);
              }
              return InetAddress.getByName(HOSTS.get(host));
            },
            remote ->
                InetAddress.getByName(
                    remote.getAddress().isLoopbackAddress() ? "127.0.0.1" : "192.0.2.1"))
        .towards(Arrays.stream(nodes).map(Endpoint::parse).toList());
  }

  @Test
  void aClientOnTheFirstNodesMachineTakesAnAddressThatTheOthersReach() {
    assertThat(towards("ada", "unknown", "ben")).isEqualTo("192.0.2.1");
  }

  @Test
  void loopbackServesWhenNoNodeIsElsewhere() {
    assertThat(towards("ada", "unknown")).isEqualTo("127.0.0.1");
  }

  @Test
  void anUnknownHostIsNamed() {
    assertThatThrownBy(() -> towards("unknown"))
        .isInstanceOf(ClusterFailure.class)
        .hasMessageContaining("unknown:25520: there is no such host");
  }
}
