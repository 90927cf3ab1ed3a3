package lampi.cluster.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.AddressFromURIString;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.cluster.wire.Endpoint;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are only written and read: nothing here listens or connects. */
class NewClusterTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws InterruptedException {
    NewCluster.write(folder, List.of("ada.invalid", "ada.invalid"), false, false);
  }

  private static ClusterSettings read(String name, String changes) {
    return ClusterSettings.read(
        folder.resolve(name + ".conf"),
        ConfigFactory.parseString("lampi.cluster { " + changes + " }"));
  }

  @Test
  void eachNodeHasItsNameItsPortAndTls() {
    ClusterSettings second = read("node2", "");
    assertThat(second.nodeName()).isEqualTo("node2");
    assertThat(second.node().endpoint()).isEqualTo(new Endpoint("ada.invalid", 25521));
    assertThat(second.tls()).isPresent();
    assertThat(read("client", "").nodes())
        .containsExactly(read("node1", "").node().endpoint(), second.node().endpoint());
  }

  @Test
  void theAuthoritysKeyIsNotKept() {
    assertThat(folder.toFile().list((unused, name) -> name.endsWith(".key")))
        .containsExactlyInAnyOrder("node1.key", "node2.key", "client.key");
  }

  @Test
  void aKeptAuthorityIssuesFilesThatItsCertificateVouchesFor(@TempDir Path kept) throws Exception {
    NewCluster.write(kept, List.of("ada.invalid"), true, false);
    assertThat(NewCluster.issue(kept, "ben.invalid:7000", null, false)).isEqualTo("node2");
    assertThat(NewCluster.issue(kept, null, null, false)).isEqualTo("client2");
    ClusterSettings node = ClusterSettings.read(kept.resolve("node2.conf"), ConfigFactory.empty());
    assertThat(node.node().endpoint()).isEqualTo(new Endpoint("ben.invalid", 7000));
    assertThat(node.nodes()).containsExactly(new Endpoint("ada.invalid", 25520));
    for (String name : List.of("node2.crt", "client2.crt")) {
      Certificates read =
          Certificates.read(kept.resolve(name), kept.resolve("authority.crt"), Instant.now());
      read.chain().get(0).verify(read.trusted().get(0).getPublicKey());
    }
    assertThatThrownBy(() -> NewCluster.issue(kept, "ada.invalid", null, false))
        .hasMessageContaining("is a node already");
    assertThatThrownBy(() -> NewCluster.issue(kept, null, "node1", false))
        .hasMessageContaining("--force");
    for (String name : List.of("authority", "../a", "a,O=b", "-x")) {
      assertThatThrownBy(() -> NewCluster.issue(kept, null, name, true))
          .hasMessageContaining("cannot be a name");
    }
    Files.copy(
        kept.resolve("node1.key"),
        kept.resolve("authority.key"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(() -> NewCluster.issue(kept, null, null, false))
        .hasMessageContaining("authority.key: it is not the key of");
  }

  @Test
  void nothingIsIssuedWithoutTheAuthoritysKey() {
    assertThatThrownBy(() -> NewCluster.issue(folder, "ben.invalid", null, false))
        .hasMessageContaining("--keep-authority");
  }

  @Test
  void aClientsConfigurationStartsNoNode() {
    assertThatThrownBy(() -> read("client", "").node())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("is this a node's configuration");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aKeyIsWrittenPrivateToItsOwner() throws IOException {
    Path key = folder.resolve("node1.key");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
  }

  private static Path keyWithMode(String mode) throws IOException {
    Path key = Files.copy(folder.resolve("node1.key"), folder.resolve("key" + mode + ".pem"));
    return Files.setPosixFilePermissions(key, PosixFilePermissions.fromString(mode));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r--------", "r--r-----", "rw-r-----"})
  @DisabledOnOs(OS.WINDOWS)
  void aKeyThatOnlyItsOwnerAndGroupMayReadIsAccepted(String mode) throws IOException {
    assertThat(read("node1", "tls.key = " + keyWithMode(mode).getFileName()).tls()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"r--r--r--", "rw----r--", "rw-rw----", "rw-----w-"})
  @DisabledOnOs(OS.WINDOWS)
  void aKeyThatIsOpenToMoreIsRefusedUntilItsModeIs600(String mode) throws IOException {
    Path key = keyWithMode(mode);
    String setting = "tls.key = " + key.getFileName();
    assertThatThrownBy(() -> read("node1", setting))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(key.toString(), "this one is " + mode, "chmod 600");
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
    assertThat(read("node1", setting).tls()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"node.1.4fz", "a..b", "a-.b", "a.-b", "10.0.0.256", "10.1", "[1::2::3]"})
  void aHostThatAkkaCannotAddressIsRefusedWhereverItIsGiven(String host) {
    String cause = "`" + host + "` is no valid IP address, nor a host name";
    assertThatThrownBy(() -> NewCluster.write(folder.resolve("other"), List.of(host), false, false))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
    assertThatThrownBy(() -> read("node1", "node.host = \"" + host + "\"").node())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("node.host: " + cause);
    assertThatThrownBy(() -> read("client", "client.host = \"" + host + "\"").client(() -> ""))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("client.host: " + cause);
    assertThat(AddressFromURIString.unapply("akka://lampi@" + host + ":7").isEmpty()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"node.1.fz4", "4fz", "3com.invalid", "192.0.2.1", "[2001:db8::1]"})
  void aHostThatAkkaCanAddressIsAccepted(String host) {
    assertThat(read("node1", "node.host = \"" + host + "\"").node().endpoint().host())
        .isEqualTo(
            AddressFromURIString.parse("akka://lampi@" + host + ":7").getHost().orElseThrow());
  }

  /** The configurations are as that release wrote them. The keys are new, so none is stored. */
  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void theFilesOfReleaseOneOpenWholeHoweverAnEditorSavedThem(
      String charset, boolean fromWindows, @TempDir Path old) throws IOException {
    for (String name :
        folder.toFile().list((unused, it) -> it.matches("(node.|client|authority)\\.\\w+"))) {
      Path file = Files.copy(folder.resolve(name), old.resolve(name));
      String text = name.endsWith(".conf") ? stored("1.0.0/" + name) : Files.readString(file);
      Files.writeString(
          file,
          fromWindows ? "\uFEFF" + text.replace("\n", "\r\n") : text,
          Charset.forName(charset));
    }
    List<Endpoint> nodes =
        List.of(new Endpoint("ada.invalid", 25520), new Endpoint("ben.invalid", 7000));
    for (String name : List.of("node1", "node2", "client")) {
      ClusterSettings settings =
          ClusterSettings.read(old.resolve(name + ".conf"), ConfigFactory.empty());
      assertThat(settings.nodes()).isEqualTo(nodes);
      assertThat(settings.tls().orElseThrow().expiry().time())
          .isEqualTo(read(name, "").tls().orElseThrow().expiry().time());
      if (name.equals("client")) {
        assertThat(settings.client(() -> "cy.invalid"))
            .isEqualTo(new ListenAddress(new Endpoint("cy.invalid", 0), "cy.invalid", 0));
      } else {
        Endpoint own = nodes.get(name.equals("node1") ? 0 : 1);
        assertThat(settings.nodeName()).isEqualTo(name);
        assertThat(settings.node()).isEqualTo(new ListenAddress(own, own.host(), own.port()));
      }
    }
  }

  private static String stored(String name) throws IOException {
    try (InputStream in = NewClusterTest.class.getResourceAsStream(name)) {
      return Source.decode(name, in.readAllBytes()).text();
    }
  }

  @Test
  void theKeyOfAnotherCertificateIsRefused() {
    assertThatThrownBy(() -> read("node1", "tls.key = node2.key"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("node2.key: it is not the key of", "node1.crt");
  }

  @Test
  void aCertificateThatIsCutShortIsRefused() throws IOException {
    String whole = Files.readString(folder.resolve("node1.crt"));
    Files.writeString(folder.resolve("half.crt"), whole.substring(0, whole.length() / 2));
    assertThatThrownBy(() -> read("node1", "tls.certificate = half.crt"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("half.crt: it is cut short");
  }

  @Test
  void noFileIsOverwrittenWithoutForce() throws IOException {
    String before = Files.readString(folder.resolve("client.key"));
    assertThatThrownBy(() -> NewCluster.write(folder, List.of("localhost"), false, false))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("exists, and is not overwritten", "--force");
    assertThat(folder.resolve("client.key")).hasContent(before);
  }

  @Test
  void hostsThatCouldFormNoClusterAreRefusedBeforeAnythingIsWritten() {
    Path other = folder.resolve("other");
    assertThatThrownBy(
            () -> NewCluster.write(other, List.of("localhost", "ada.invalid"), false, false))
        .hasMessageContaining("cannot reach a loopback address");
    assertThatThrownBy(
            () -> NewCluster.write(other, List.of("localhost:7", "localhost:7"), false, false))
        .hasMessageContaining("is given twice");
    assertThatThrownBy(() -> NewCluster.write(other, List.of("a\"b"), false, false))
        .hasMessageContaining("is not a host name");
    assertThat(other).doesNotExist();
  }
}
