package lampi.runtime.cluster.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.runtime.cluster.wire.Endpoint;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The files are only written and read: nothing here listens or connects. */
class NewClusterTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws InterruptedException {
    NewCluster.write(folder, List.of("ada.invalid", "ada.invalid"));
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
  void aClientsConfigurationStartsNoNode() {
    assertThatThrownBy(() -> read("client", "").node())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("is this a node's configuration");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aKeyIsPrivateToItsOwnerAndIsRefusedOtherwise() throws IOException {
    Path key = folder.resolve("node1.key");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
    Files.setPosixFilePermissions(
        Files.copy(key, folder.resolve("shown.pem")), PosixFilePermissions.fromString("rw-r-----"));
    assertThatThrownBy(() -> read("node1", "tls.key = shown.pem"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("shown.pem", "rw-r-----", "chmod 600");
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
  void noFileIsOverwritten() throws IOException {
    String before = Files.readString(folder.resolve("client.key"));
    assertThatThrownBy(() -> NewCluster.write(folder, List.of("localhost")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("never overwritten");
    assertThat(folder.resolve("client.key")).hasContent(before);
  }

  @Test
  void hostsThatCouldFormNoClusterAreRefusedBeforeAnythingIsWritten() {
    Path other = folder.resolve("other");
    assertThatThrownBy(() -> NewCluster.write(other, List.of("localhost", "ada.invalid")))
        .hasMessageContaining("cannot reach a loopback address");
    assertThatThrownBy(() -> NewCluster.write(other, List.of("localhost:7", "localhost:7")))
        .hasMessageContaining("is given twice");
    assertThatThrownBy(() -> NewCluster.write(other, List.of("a\"b")))
        .hasMessageContaining("is not a host name");
    assertThat(other).doesNotExist();
  }
}
