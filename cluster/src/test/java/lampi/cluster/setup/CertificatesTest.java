package lampi.cluster.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lampi.calculus.text.BadInput;
import lampi.cluster.ClusterFailure;
import lampi.cluster.ManualClock;
import lampi.cluster.RecordingPart;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.node.ClusterNode;
import lampi.runtime.Eventually;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates that `cluster init` would never write, read alone and then used on loopback. */
@DisabledOnOs(OS.WINDOWS)
class CertificatesTest {
  private static final Clock NOW = Clock.systemUTC();

  /** The certificate `lapsed` was then in its last weeks. */
  private static final Clock LAST_WEEK = Clock.offset(NOW, Duration.ofDays(-7));

  @TempDir static Path folder;

  @BeforeAll
  static void issue() throws IOException, InterruptedException {
    try (CertificateAuthority keytool = new CertificateAuthority()) {
      String sound = " -startdate -20d -ext eku=serverAuth,clientAuth";
      issue(keytool, "current", "-ext bc:c -startdate -20d -validity 120");
      issue(keytool, "former", "-ext bc:c -startdate -20d -validity 18");
      issue(keytool, "sound", "-signer current" + sound);
      issue(keytool, "orphan", "-signer former" + sound);
      issue(keytool, "lapsed", "-signer current -validity 18" + sound);
      issue(keytool, "server", "-signer current -ext eku=serverAuth");
    }
    join("old-first", "former", "current");
    join("old-last", "current", "former");
    Files.writeString(folder.resolve("a.conf"), "lampi.cluster.version = 1");
  }

  private static void issue(CertificateAuthority keytool, String name, String options)
      throws IOException, InterruptedException {
    CertificateAuthority.Identity identity = keytool.generate(name, name, options);
    Files.writeString(folder.resolve(name + ".crt"), identity.certificate());
    Path key = Files.writeString(folder.resolve(name + ".key"), identity.key());
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("r--r-----"));
  }

  private static void join(String name, String first, String second) throws IOException {
    Files.writeString(
        folder.resolve(name + ".crt"),
        Files.readString(folder.resolve(first + ".crt"))
            + Files.readString(folder.resolve(second + ".crt")));
  }

  private static ClusterSettings settings(String own, String authority, Clock clock, String more) {
    String text =
        """
        lampi.cluster {
          tls { key = %1$s.key, certificate = %1$s.crt, authority = %2$s.crt }
          node { name = n, port = 0 }
          connect-timeout = 60s
          %3$s
        }
        """;
    return ClusterSettings.read(
        folder.resolve("a.conf"),
        ConfigFactory.parseString(text.formatted(own, authority, more)),
        clock);
  }

  private static Expiry expiry(String own, String authority, Clock clock) {
    return settings(own, authority, clock, "").tls().orElseThrow().expiry();
  }

  private static String nodes(ClusterNode node) {
    return "nodes = \"" + node.endpoint() + "\"";
  }

  @ParameterizedTest
  @ValueSource(strings = {"old-first", "old-last"})
  void anExpiredAuthorityBesideAValidOneCountsOnlyAgainstItsOwnCertificates(String authority) {
    assertThat(expiry("sound", authority, NOW).time())
        .isEqualTo(expiry("sound", "current", NOW).time());
    assertThatThrownBy(() -> expiry("orphan", authority, NOW))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(authority + ".crt: the certificate of `CN=former` expired at");
  }

  @Test
  void aCertificateOutsideItsDatesIsRefusedWithTheDate() {
    assertThatThrownBy(() -> expiry("lapsed", "current", NOW))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(
            "`CN=lapsed` expired at " + expiry("lapsed", "current", LAST_WEEK).time());
    assertThatThrownBy(() -> expiry("sound", "current", Clock.offset(NOW, Duration.ofDays(-30))))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("is not valid before", "clock");
  }

  @Test
  void aCertificateForServersOnlyIsRefusedUnlessItIsItsOwnAuthority() {
    assertThatThrownBy(() -> expiry("server", "current", NOW))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("server.crt: it is for servers only", "serverAuth and clientAuth");
    assertThat(settings("server", "server", NOW, "").tls()).isPresent();
  }

  @Test
  void theWarningComesThirtyDaysAheadAndNamesTheAuthorityIfThatEndsFirst() {
    Expiry expiry = expiry("sound", "current", NOW);
    assertThat(expiry.warning(expiry.time().minus(Duration.ofDays(31)))).isEmpty();
    assertThat(expiry.warning(expiry.time().minus(Duration.ofDays(29))).orElseThrow())
        .contains("current.crt expires at " + expiry.time());
  }

  @Test
  void aNodeWhoseCertificateExpiresWhileItRunsWarnsAndIsNamedAsTheCause() {
    List<String> log = new CopyOnWriteArrayList<>();
    try (ClusterNode node =
        ClusterNode.start(
            settings("lapsed", "current", LAST_WEEK, ""), RecordingPart::new, log::add)) {
      assertThatThrownBy(
              () -> ClusterClient.connect(settings("sound", "current", NOW, nodes(node))))
          .isInstanceOf(ClusterFailure.class)
          .hasMessageContaining(node.endpoint() + ": its certificate has expired");
      Eventually.holds("it warned", () -> !log.isEmpty());
      assertThat(log).singleElement().asString().contains("lapsed.crt expires at");
    }
  }

  @Test
  void aClientIsWarnedOfANodesExpiryAndToldWhenItsOwnIsTheCause() {
    try (ClusterNode node =
        ClusterNode.start(
            settings("sound", "old-first", NOW, ""), RecordingPart::new, line -> {})) {
      Clock late = Clock.offset(NOW, Duration.ofDays(90));
      try (ClusterClient client =
          ClusterClient.connect(settings("sound", "old-last", late, nodes(node)))) {
        assertThat(client.warnings())
            .satisfiesExactly(
                own -> assertThat(own).contains("old-last.crt expires at"),
                other -> assertThat(other).startsWith("the certificate of n expires at"));
      }
      ManualClock clock = new ManualClock(LAST_WEEK.instant());
      ClusterSettings lapsing = settings("lapsed", "current", clock, nodes(node));
      clock.now = NOW.instant();
      assertThatThrownBy(() -> ClusterClient.connect(lapsing))
          .isInstanceOf(ClusterFailure.class)
          .hasMessageContainingAll("it refuses this client, since", "lapsed.crt expired at");
    }
  }
}
