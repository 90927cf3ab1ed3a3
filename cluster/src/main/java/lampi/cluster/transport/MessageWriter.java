package lampi.cluster.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes the fields that {@link MessageReader} reads. */
public final class MessageWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);

  /** Writes a number as a varint: seven bits in each byte, the lowest bits first. */
  public MessageWriter number(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes.write((int) rest | 0x80);
    }
    bytes.write((int) rest);
    return this;
  }

  public MessageWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public MessageWriter bytes(byte[] value) {
    number(value.length);
    bytes.writeBytes(value);
    return this;
  }

  /** Writes a text that is only for people to read. One that is too long is truncated. */
  public MessageWriter text(String value) {
    int room = MessageReader.LONGEST_TEXT / 3;
    return bytes(value.substring(0, Math.min(value.length(), room)).getBytes(UTF_8));
  }

  public <T> MessageWriter list(Collection<T> values, Consumer<T> element) {
    number(values.size());
    values.forEach(element);
    return this;
  }

  public byte[] done() {
    return bytes.toByteArray();
  }
}
