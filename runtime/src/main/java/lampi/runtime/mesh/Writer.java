package lampi.runtime.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes the fields that {@link Reader} reads. */
public final class Writer {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);

  /** Seven bits a byte, the lowest first. */
  public Writer number(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes.write((int) rest | 0x80);
    }
    bytes.write((int) rest);
    return this;
  }

  public Writer flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public Writer bytes(byte[] value) {
    number(value.length);
    bytes.writeBytes(value);
    return this;
  }

  /** A text is for people to read, so one that is too long is cut short. */
  public Writer text(String value) {
    int room = Reader.LONGEST_TEXT / 3;
    return bytes(value.substring(0, Math.min(value.length(), room)).getBytes(UTF_8));
  }

  public <T> Writer list(Collection<T> values, Consumer<T> element) {
    number(values.size());
    values.forEach(element);
    return this;
  }

  public byte[] done() {
    return bytes.toByteArray();
  }
}
