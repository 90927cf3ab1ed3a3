package lampi.cluster.setup;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lampi.calculus.text.BadInput;

/**
 * A JVM's certificates. They are checked at startup for anything that would later fail a handshake,
 * because a failed handshake does not tell the refused end why.
 *
 * @param chain its own certificate, and then any intermediate ones
 * @param trusted the authorities that are valid now
 * @param expiry the earliest expiry of its own certificate and of those that issued it
 */
record Certificates(List<X509Certificate> chain, List<X509Certificate> trusted, Expiry expiry) {
  private static final String SERVER_AUTH = "1.3.6.1.5.5.7.3.1";
  private static final String CLIENT_AUTH = "1.3.6.1.5.5.7.3.2";
  private static final String ANY_USAGE = "2.5.29.37.0";

  private static final Comparator<X509Certificate> BY_END = Comparator.comparing(Certificates::end);

  static Certificates read(Path certificate, Path authority, Instant now) {
    List<X509Certificate> chain = parse(certificate);
    List<X509Certificate> authorities = parse(authority);
    Expiry expiry = lastToExpire(certificate, chain.subList(0, 1), now);
    // An authority may be listed twice, before and after its renewal, and in any order.
    lastToExpire(authority, authorities, now);
    for (X509Certificate issued : chain) {
      List<X509Certificate> issuers = issuers(issued, authorities);
      boolean anchored = !issuers.isEmpty();
      if (!anchored) {
        issuers = issuers(issued, chain);
      }
      if (!issuers.isEmpty()) {
        Expiry above = lastToExpire(anchored ? authority : certificate, issuers, now);
        expiry = above.time().isBefore(expiry.time()) ? above : expiry;
      }
      if (anchored) {
        break;
      }
    }
    // Java does not check the uses of a certificate that is itself trusted.
    if (!authorities.contains(chain.get(0))) {
      requireBothEnds(certificate, chain.get(0));
    }
    return new Certificates(
        chain, authorities.stream().filter(it -> isValid(it, now)).toList(), expiry);
  }

  private static List<X509Certificate> parse(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    for (byte[] der : Pem.read(file, Pem.CERTIFICATE)) {
      try {
        var in = new ByteArrayInputStream(der);
        certificates.add(
            (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in));
      } catch (CertificateException e) {
        throw new BadInput(file + ": it is damaged: " + e.getMessage());
      }
    }
    return certificates;
  }

  /** Returns the latest expiry among the certificates that are valid now, and throws if none is. */
  private static Expiry lastToExpire(Path file, List<X509Certificate> choices, Instant now) {
    Optional<X509Certificate> valid = choices.stream().filter(it -> isValid(it, now)).max(BY_END);
    if (valid.isPresent()) {
      return new Expiry(file.toString(), end(valid.get()));
    }
    X509Certificate last = choices.stream().max(BY_END).orElseThrow();
    String cause =
        now.isAfter(end(last))
            ? "expired at " + end(last) + "; " + Expiry.REMEDY
            : "is not valid before " + start(last) + "; is this machine's clock right?";
    throw new BadInput(
        file + ": the certificate of `" + last.getSubjectX500Principal() + "` " + cause);
  }

  private static List<X509Certificate> issuers(X509Certificate of, List<X509Certificate> among) {
    return among.stream().filter(issuer -> hasIssued(issuer, of)).toList();
  }

  private static boolean hasIssued(X509Certificate issuer, X509Certificate certificate) {
    if (!issuer.getSubjectX500Principal().equals(certificate.getIssuerX500Principal())) {
      return false;
    }
    try {
      certificate.verify(issuer.getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static void requireBothEnds(Path file, X509Certificate own) {
    List<String> uses;
    try {
      uses = own.getExtendedKeyUsage();
    } catch (CertificateParsingException e) {
      throw new BadInput(file + ": it is damaged: " + e.getMessage());
    }
    if (uses != null && !uses.contains(ANY_USAGE)) {
      boolean server = uses.contains(SERVER_AUTH);
      boolean client = uses.contains(CLIENT_AUTH);
      if (!server || !client) {
        throw new BadInput(
            file
                + ": it is for "
                + (server ? "servers only" : client ? "clients only" : "other uses than TLS")
                + ", but nodes and clients both listen and connect;"
                + " have it issued with the extended key usages serverAuth and clientAuth");
      }
    }
    boolean[] keyUsage = own.getKeyUsage();
    if (keyUsage != null && !keyUsage[0]) {
      throw new BadInput(
          file + ": its key may not sign; have it issued with the key usage digitalSignature");
    }
  }

  private static boolean isValid(X509Certificate certificate, Instant now) {
    return !now.isBefore(start(certificate)) && !now.isAfter(end(certificate));
  }

  private static Instant start(X509Certificate certificate) {
    return certificate.getNotBefore().toInstant();
  }

  private static Instant end(X509Certificate certificate) {
    return certificate.getNotAfter().toInstant();
  }
}
