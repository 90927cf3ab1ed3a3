package lampi.cluster.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;

/**
 * Mutual TLS. Any peer with a certificate from the cluster's own authority is accepted; its host
 * name is not checked.
 */
public final class Tls {
  /**
   * TLS 1.3 is avoided because its client finishes the handshake before it can learn that its
   * certificate was refused, so the refusal could not be reported.
   */
  private static final String PROTOCOL = "TLSv1.2";

  private static final List<String> SUITES =
      List.of("TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384", "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");

  private final SSLContext context;
  private final Expiry expiry;

  private Tls(SSLContext context, Expiry expiry) {
    this.context = context;
    this.expiry = expiry;
  }

  /** Reads three PEM files. The key is RSA or elliptic-curve, in unencrypted PKCS #8. */
  static Tls read(Path key, Path certificate, Path authority, Instant now) {
    requirePrivate(key);
    Certificates all = Certificates.read(certificate, authority, now);
    try {
      PrivateKey own = privateKey(key, certificate, all.chain().get(0));
      return new Tls(context(own, all.chain(), all.trusted()), all.expiry());
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInput(certificate + ": it cannot be used: " + e.getMessage());
    }
  }

  public SSLContext context() {
    return context;
  }

  /** When this JVM's certificate, or the authority behind it, expires. */
  public Expiry expiry() {
    return expiry;
  }

  public static SSLParameters parameters() {
    var parameters = new SSLParameters(SUITES.toArray(new String[0]), new String[] {PROTOCOL});
    parameters.setNeedClientAuth(true);
    return parameters;
  }

  /**
   * Refuses a key file that other users can access. The group may read it, because that is how
   * systemd's credentials and Kubernetes' secrets reach a service. Nothing is checked on a file
   * system without POSIX permissions.
   */
  static void requirePrivate(Path key) {
    PosixFileAttributeView view = Files.getFileAttributeView(key, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    try {
      String mode = PosixFilePermissions.toString(view.readAttributes().permissions());
      if (!mode.endsWith("-----")) {
        throw new BadInput(
            "%s: only a key's owner and its group may read it, and only its owner may change it, but this one is %s; `chmod 600` mends that"
                .formatted(key, mode));
      }
    } catch (IOException e) {
      throw FileFault.reading(key, e);
    }
  }

  static PrivateKey privateKey(Path file, Path certificateFile, X509Certificate own) {
    byte[] der = Pem.read(file, Pem.KEY).get(0);
    String algorithm = own.getPublicKey().getAlgorithm();
    String mismatch = file + ": it is not the key of " + certificateFile;
    try {
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
      Signature signature =
          Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(own.getPublicKey());
      if (!signature.verify(signed)) {
        throw new BadInput(mismatch);
      }
      return key;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new BadInput(mismatch);
    }
  }

  private static SSLContext context(
      PrivateKey key, List<X509Certificate> chain, List<X509Certificate> trusted)
      throws GeneralSecurityException, IOException {
    char[] noPassword = {};
    KeyStore own = emptyStore();
    own.setKeyEntry("own", key, noPassword, chain.toArray(new X509Certificate[0]));
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(own, noPassword);

    KeyStore authorities = emptyStore();
    for (X509Certificate authority : trusted) {
      authorities.setCertificateEntry("authority-" + authorities.size(), authority);
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(authorities);

    SSLContext context = SSLContext.getInstance(PROTOCOL);
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    // No peer resumes a session, and by default those of past clients would be kept for a day.
    context.getServerSessionContext().setSessionCacheSize(1);
    return context;
  }

  /**
   * Creates a JKS store. The store never leaves memory, so the slow key derivation of PKCS #12
   * would protect nothing.
   */
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }
}
