package lampi.cluster.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lampi.cluster.wire.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a machine `ada` with Debian's hosts file. Nothing here looks a name up, or listens. */
class ListenAddressTest {
  private static final Map<String, String> HOSTS =
      Map.of("ada", "127.0.1.1", "ada6", "::1", "localhost", "127.0.0.1", "ben", "192.0.2.2");

  private final List<String> notes = new ArrayList<>();

  private static InetAddress resolve(String host) throws UnknownHostException {
    if (!HOSTS.containsKey(host)) {
      throw new UnknownHostException(host);
    }
    return InetAddress.getByName(HOSTS.get(host));
  }

  private ListenAddress bind(String host, String bindHost, String nodes) {
    return new ListenAddress(new Endpoint(host, 7), bindHost, 8)
        .reachableFrom(
            Arrays.stream(nodes.split(" ")).map(Endpoint::parse).toList(),
            ListenAddressTest::resolve,
            notes::add);
  }

  @ParameterizedTest
  @CsvSource({"ada, ada ben", "ada6, ben", "ada, ada not-yet-up"})
  void aNameThatLeadsToLoopbackListensEverywhereIfANodeIsElsewhere(String host, String nodes) {
    assertThat(bind(host, host, nodes))
        .isEqualTo(new ListenAddress(new Endpoint(host, 7), "0.0.0.0", 8));
    assertThat(notes).singleElement().asString().contains("listens on all its addresses");
  }

  @Test
  void aClusterOnOneMachineStaysOnLoopbackAndSaysHowToChangeThat() {
    assertThat(bind("ada", "ada", "ada:7 ada:9").bindHost()).isEqualTo("ada");
    assertThat(bind("ada", "0.0.0.0", "ada:7 ada:9").bindHost()).isEqualTo("0.0.0.0");
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("no other machine", "`bind-host` to 0.0.0.0");
  }

  @ParameterizedTest
  @CsvSource({"localhost, localhost", "ben, ben", "ada, localhost", "unknown, unknown"})
  void anyOtherBindingIsLeftAlone(String host, String bindHost) {
    assertThat(bind(host, bindHost, "ada ben").bindHost()).isEqualTo(bindHost);
    assertThat(notes).isEmpty();
  }
}
