package lampi.cluster.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/**
 * Writes the fields that {@link MessageReader} reads. Any method may throw {@link MessageTooLarge}.
 */
public final class MessageWriter {
  /** The most bytes of a message. */
  public static final int LONGEST = 1 << 30;

  /** What is added to an array that grows, so that the fields after a long text fit too. */
  private static final int SPARE = 1024;

  private final int limit;
  private byte[] bytes;
  private int size;

  public MessageWriter() {
    this(LONGEST);
  }

  /** A writer of at most so many bytes, which must leave room for the message around them. */
  public MessageWriter(int limit) {
    this.limit = limit;
    bytes = new byte[Math.min(64, limit)];
  }

  /** Writes a number as a varint: seven bits in each byte, the lowest bits first. */
  public MessageWriter number(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      put(rest | 0x80);
    }
    put(rest);
    return this;
  }

  /**
   * Writes all eight bytes of a number, which is shorter than a varint if its high bits are set.
   */
  public MessageWriter fixed(long value) {
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      put(value >>> shift);
    }
    return this;
  }

  public MessageWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public MessageWriter bytes(byte[] value) {
    return number(value.length).append(value);
  }

  private MessageWriter append(byte[] value) {
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  /** Writes a text that is only for people to read. One that is too long is truncated. */
  public MessageWriter text(String value) {
    int room = MessageReader.LONGEST_TEXT / 3;
    return bytes(value.substring(0, Math.min(value.length(), room)).getBytes(UTF_8));
  }

  /**
   * Writes every character of a text. It goes as UTF-8, unless it has half of a surrogate pair,
   * which UTF-8 cannot express. The lowest bit of the length says which.
   */
  public MessageWriter string(String value) {
    if (value.length() > limit - size) {
      throw new MessageTooLarge();
    } else if (hasUnpairedSurrogate(value)) {
      number(2L * value.length() + 1);
      value.chars().forEach(this::number);
      return this;
    }
    byte[] encoded = value.getBytes(UTF_8);
    return number(2L * encoded.length).append(encoded);
  }

  private static boolean hasUnpairedSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (Character.isBmpCodePoint(text.codePointAt(i))) {
          return true;
        }
        i++;
      }
    }
    return false;
  }

  public <T> MessageWriter list(Collection<T> values, Consumer<T> element) {
    number(values.size());
    values.forEach(element);
    return this;
  }

  public byte[] done() {
    return Arrays.copyOf(bytes, size);
  }

  private void put(long lowest) {
    makeRoom(1);
    bytes[size++] = (byte) lowest;
  }

  /** Throws now if so many more bytes would be too many. */
  public void requireRoom(int more) {
    if (more > limit - size) {
      throw new MessageTooLarge();
    }
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      requireRoom(more);
      long wanted = Math.max(2L * bytes.length, (long) size + more + Math.min(more, SPARE));
      bytes = Arrays.copyOf(bytes, (int) Math.min(limit, wanted));
    }
  }
}
