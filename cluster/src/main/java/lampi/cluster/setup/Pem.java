package lampi.cluster.setup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;

/** Keys and certificates as text (RFC 7468). */
final class Pem {
  static final String KEY = "PRIVATE KEY";
  static final String CERTIFICATE = "CERTIFICATE";

  private Pem() {}

  static String write(String label, byte[] der) {
    String lines = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(der);
    return begin(label) + "\n" + lines + "\n" + end(label) + "\n";
  }

  /** Returns the blocks with this label, and throws if the file has none. */
  static List<byte[]> read(Path file, String label) {
    String text = Source.read(file).text();
    List<byte[]> blocks = new ArrayList<>();
    for (int at = text.indexOf(begin(label)); at >= 0; at = text.indexOf(begin(label), at)) {
      int start = at + begin(label).length();
      at = text.indexOf(end(label), start);
      if (at < 0) {
        throw new BadInput(file + ": it is cut short, as it lacks `" + end(label) + "`");
      }
      try {
        blocks.add(Base64.getMimeDecoder().decode(text.substring(start, at)));
      } catch (IllegalArgumentException e) {
        throw new BadInput(file + ": it is damaged: " + e.getMessage());
      }
    }
    if (blocks.isEmpty()) {
      throw new BadInput(file + ": it lacks the line `" + begin(label) + "`");
    }
    return blocks;
  }

  private static String begin(String label) {
    return "-----BEGIN " + label + "-----";
  }

  private static String end(String label) {
    return "-----END " + label + "-----";
  }
}
