package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns bytes into text, however an editor saved them. */
final class Decoding {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char REPLACEMENT = '\uFFFD';
  private static final char DOS_END_OF_FILE = 0x1A;

  /**
   * The Greek, Chinese, Japanese and Korean code pages. EUC-JP encodes λ as GBK does, so it needs
   * no entry of its own.
   */
  private static final List<String> CODE_PAGES_WITH_LAMBDA =
      List.of("windows-1253", "GBK", "Big5", "windows-31j", "x-windows-949");

  private static final Pattern BINDER = Pattern.compile("(?<![^\\s(=.;])λ[\\w' ]++(\\.|->)");

  private Decoding() {}

  /** Decodes a program. */
  static String decode(String name, byte[] bytes) {
    Charset charset = charset(bytes, bytes.length);
    String text = new String(bytes, charset);
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(name + ": is not text: it holds a zero byte");
    }
    if (!charset.equals(UTF_8) || text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    return inCodePageWithLambda(bytes).orElseGet(() -> withWindows1252(bytes, bytes.length));
  }

  /** Decodes the first bytes of an array as data, in which no λ can tell the code page. */
  static String decodeData(byte[] bytes, int length, Charset charset) {
    String text = new String(bytes, 0, length, charset);
    return charset.equals(UTF_8) && text.indexOf(REPLACEMENT) >= 0
        ? withWindows1252(bytes, length)
        : text;
  }

  /**
   * The charset of a text that begins with so many bytes of the array. Most texts have much ASCII.
   * So if there is no byte-order mark, the positions of the zero bytes show the width of a
   * character and the byte order.
   */
  static Charset charset(byte[] bytes, int length) {
    if (length >= 4 && bytes[0] != 0 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (length >= 4 && bytes[3] != 0 && bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      if (bytes[i] == 0) {
        zeros[i % 2]++;
      }
    }
    if (length % 2 != 0 || Math.abs(zeros[0] - zeros[1]) <= length / 32) {
      return UTF_8;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A file does not say which code page it uses. The right one is recognised because it decodes the
   * bytes at the start of a function as λ.
   */
  private static Optional<String> inCodePageWithLambda(byte[] bytes) {
    return CODE_PAGES_WITH_LAMBDA.stream()
        .filter(Charset::isSupported)
        .map(page -> new String(bytes, Charset.forName(page)))
        .filter(text -> BINDER.matcher(text).find())
        .findFirst();
  }

  /** UTF-8 wherever it is valid, so a λ survives a comment that was pasted in the code page. */
  private static String withWindows1252(byte[] bytes, int length) {
    byte[] everyByte = new byte[256];
    for (int b = 0; b < everyByte.length; b++) {
      everyByte[b] = (byte) b;
    }
    String codePage = new String(everyByte, Charset.forName("windows-1252"));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(codePage.charAt(Byte.toUnsignedInt(in.get())));
    }
    return out.flip().toString();
  }

  /** A program with no byte-order mark, in which each of Unicode's line ends is {@code \n}. */
  static String normalise(String text) {
    return normaliseData(text.replace(String.valueOf(BYTE_ORDER_MARK), ""))
        .replace('\u0085', '\n')
        .replace('\u2028', '\n')
        .replace('\u2029', '\n');
  }

  /**
   * Ends every line in {@code \n}, and drops a byte-order mark at the start and a Ctrl-Z at the
   * end. Any other character is the user's, and stays.
   */
  static String normaliseData(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int end = text.length() - (text.endsWith(String.valueOf(DOS_END_OF_FILE)) ? 1 : 0);
    int cr = text.indexOf('\r');
    if (cr < 0) {
      return text.substring(start, end);
    }
    StringBuilder plain = new StringBuilder(end);
    for (; cr >= 0; cr = text.indexOf('\r', start)) {
      plain.append(text.substring(start, cr)).append('\n');
      start = cr + (text.startsWith("\r\n", cr) ? 2 : text.startsWith("\r\r\n", cr) ? 3 : 1);
    }
    return plain.append(text, start, end).toString();
  }
}
