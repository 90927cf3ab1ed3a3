package lampi.cluster.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads fields from untrusted bytes. Every length is checked against the size of the message, so a
 * false one cannot cause a large allocation.
 */
public final class MessageReader {
  static final int LONGEST_TEXT = 1536;

  private final byte[] bytes;
  private int at;

  public MessageReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the length of the whole message in bytes. */
  public int length() {
    return bytes.length;
  }

  /** Reads a 64-bit number, which may be negative. */
  public long bits() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      if (at == bytes.length) {
        throw new MalformedMessage("it is cut short");
      }
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new MalformedMessage("a number has more than 64 bits");
  }

  /** Reads what {@link MessageWriter#fixed} wrote. */
  public long fixed() {
    int start = skip(Long.BYTES);
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value |= (bytes[start + i] & 0xffL) << (Byte.SIZE * i);
    }
    return value;
  }

  public long count() {
    return atMost(Long.MAX_VALUE);
  }

  public int integer() {
    return (int) atMost(Integer.MAX_VALUE);
  }

  public boolean flag() {
    return atMost(1) == 1;
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get((int) atMost(choices.size() - 1L));
  }

  public byte[] bytes(int longest) {
    int start = skip(atMost(longest));
    return Arrays.copyOfRange(bytes, start, at);
  }

  /** Reads what {@link MessageWriter#string} wrote. */
  public String string() {
    long header = atMost(2L * bytes.length + 1);
    if (header % 2 == 0) {
      int start = skip(header / 2);
      return new String(bytes, start, at - start, UTF_8);
    }
    char[] text = new char[(int) (header / 2)];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) atMost(Character.MAX_VALUE);
    }
    return new String(text);
  }

  /** Passes so many bytes, and gives the position of the first. */
  private int skip(long length) {
    if (length > bytes.length - at) {
      throw new MalformedMessage("it is cut short");
    }
    int start = at;
    at += (int) length;
    return start;
  }

  /** Reads a text. Control characters become spaces, because it may be printed on a terminal. */
  public String text() {
    char[] text = new String(bytes(LONGEST_TEXT), UTF_8).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (Character.isISOControl(text[i])) {
        text[i] = ' ';
      }
    }
    return new String(text);
  }

  public <T> List<T> list(Supplier<T> element) {
    List<T> values = new ArrayList<>();
    for (long left = atMost(bytes.length); left > 0; left--) {
      values.add(element.get());
    }
    return List.copyOf(values);
  }

  /** Returns the value if the whole message has been read, and throws if bytes are left over. */
  public <T> T whole(T value) {
    if (at != bytes.length) {
      throw new MalformedMessage("bytes follow its end");
    }
    return value;
  }

  public long atMost(long limit) {
    long value = bits();
    if (value < 0 || value > limit) {
      throw new MalformedMessage("a number is out of range");
    }
    return value;
  }
}
