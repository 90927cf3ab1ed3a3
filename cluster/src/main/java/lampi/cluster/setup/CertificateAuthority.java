package lampi.cluster.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import lampi.calculus.text.BadInput;
import lampi.cluster.ClusterFailure;

/**
 * A certificate authority, in a temporary key store that is deleted when it is closed. Java has no
 * API that signs a certificate, but every JRE has keytool.
 */
final class CertificateAuthority implements AutoCloseable {
  /** A key and its certificate, in PEM. */
  record Identity(String key, String certificate) {}

  private static final String ALIAS = "authority";
  private static final String PASSWORD_VARIABLE = "LAMPI_STORE_PASSWORD";
  private static final String COMMON =
      "-genkeypair -keyalg EC -groupname secp256r1 -startdate -1d -validity 3653 -storetype PKCS12"
          + " -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -storepass:env "
          + PASSWORD_VARIABLE;

  private final String password = UUID.randomUUID().toString();
  private final Path folder;
  private final Path store;

  CertificateAuthority() throws IOException {
    folder = Files.createTempDirectory("lampi-keys");
    store = folder.resolve("keys.p12");
  }

  /** Makes the authority's own key and certificate. */
  Identity found() throws IOException, InterruptedException {
    String name = "lampi cluster " + UUID.randomUUID();
    return generate(ALIAS, name, "-ext bc:c=ca:true,pathlen:0 -ext ku:c=keyCertSign");
  }

  /** Becomes the authority whose key was kept. Throws {@link BadInput} if the files do not suit. */
  void resume(Path key, Path certificate, Instant now) throws IOException {
    Tls.requirePrivate(key);
    X509Certificate own = Certificates.read(certificate, certificate, now).chain().get(0);
    try (OutputStream out = Files.newOutputStream(store)) {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(null, null);
      keys.setKeyEntry(
          ALIAS,
          Tls.privateKey(key, certificate, own),
          password.toCharArray(),
          new X509Certificate[] {own});
      keys.store(out, password.toCharArray());
    } catch (GeneralSecurityException e) {
      throw new BadInput(key + ": it cannot be used: " + e.getMessage());
    }
  }

  /**
   * Issues a certificate that is valid for both TLS servers and TLS clients, because nodes and
   * clients all listen as well as connect.
   */
  Identity issue(String name) throws IOException, InterruptedException {
    // The alias is not the name, which the user chooses and which could be the authority's.
    return generate(
        "member-" + name,
        name,
        "-signer " + ALIAS + " -ext ku:c=digitalSignature -ext eku=serverAuth,clientAuth");
  }

  Identity generate(String alias, String name, String options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of((COMMON + " " + options).split(" ")));
    command.addAll(List.of("-alias", alias, "-dname", "CN=" + name, "-keystore", store.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put(PASSWORD_VARIABLE, password);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process keytool = builder.start();
    keytool.getOutputStream().close();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    if (keytool.waitFor() != 0) {
      throw new ClusterFailure("keytool could not make a certificate: " + said.strip());
    }
    try {
      KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
      return new Identity(
          Pem.write(Pem.KEY, keys.getKey(alias, password.toCharArray()).getEncoded()),
          Pem.write(Pem.CERTIFICATE, keys.getCertificate(alias).getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new ClusterFailure("what keytool wrote cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(store);
    Files.delete(folder);
  }
}
