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
    int length = (int) atMost(longest);
    if (length > bytes.length - at) {
      throw new MalformedMessage("it is cut short");
    }
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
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
