package lampi.calculus.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads a program's input as one text, in any encoding and with any line ends. A text that needs no
 * change is copied only once, when it is decoded.
 */
public final class DataText {
  /** The most bytes that an input may have. */
  public static final int SIZE_LIMIT = 1 << 30;

  /** The JDK copies each read through a native buffer of the same size, so reads are kept small. */
  private static final int CHUNK = 1 << 18;

  private DataText() {}

  /** A file, named as the path spells it. It becomes one of the {@link InputFiles}. */
  public static Source read(Path file) {
    InputFiles.admit(file);
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in, Files.size(file));
    } catch (IOException e) {
      throw FileFault.reading(file, e);
    }
  }

  /** All that a stream holds. The stream stays open. */
  public static Source read(String name, InputStream in) {
    try {
      return read(name, in, in.available());
    } catch (IOException e) {
      throw FileFault.reading(name, e);
    }
  }

  private static Source read(String name, InputStream in, long atLeast) throws IOException {
    if (atLeast > SIZE_LIMIT) {
      throw tooLarge(name);
    }
    // One byte more lets the last read find the end without growing the array.
    byte[] bytes = new byte[(int) Math.max(CHUNK, atLeast + 1)];
    int length = 0;
    for (int read = 0; read >= 0; ) {
      length += read;
      if (length > SIZE_LIMIT) {
        throw tooLarge(name);
      } else if (length == bytes.length) {
        bytes = Arrays.copyOf(bytes, length < SIZE_LIMIT / 2 ? 2 * length : SIZE_LIMIT + 1);
      }
      read = in.read(bytes, length, Math.min(CHUNK, bytes.length - length));
    }
    String text =
        Decoding.decodeData(bytes, length, Decoding.charset(bytes, Math.min(length, CHUNK)));
    return new Source(name, Decoding.normaliseData(text));
  }

  static BadInput tooLarge(String place) {
    return new BadInput(place + ": is larger than the limit of 1 GiB");
  }
}
