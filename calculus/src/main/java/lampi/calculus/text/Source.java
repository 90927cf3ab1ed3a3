package lampi.calculus.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named text, already decoded, whose lines end in {@code \n}. Sources compare by identity. */
public final class Source {
  /** The most bytes that a source may have. */
  public static final int SIZE_LIMIT = 64 << 20;

  private final String name;
  private final String text;
  private final int firstLine;

  /** The offset of each line, made when a place is first asked for. */
  private volatile int @Nullable [] lineStarts;

  /** Takes the text as it is. {@link #of} takes it with any line ends. */
  public Source(String name, String text) {
    this(name, text, 1);
  }

  /** A part of a file that is read as it comes. Its first line has this number in the file. */
  public Source(String name, String text, int firstLine) {
    this.name = name;
    this.text = text;
    this.firstLine = firstLine;
  }

  /** A text with any line ends. */
  public static Source of(String name, String text) {
    if (text.length() > SIZE_LIMIT) {
      throw tooLarge(name);
    }
    return new Source(name, Decoding.normalise(text));
  }

  /** Bytes in UTF-8, UTF-16, UTF-32 or a code page, with or without a byte-order mark. */
  public static Source decode(String name, byte[] bytes) {
    if (bytes.length > SIZE_LIMIT) {
      throw tooLarge(name);
    }
    return of(name, Decoding.decode(name, bytes));
  }

  /** A file, named as the path spells it. */
  public static Source read(Path file) {
    return decode(file.toString(), bytes(file));
  }

  /** A file's bytes, within the size limit. It becomes one of the {@link InputFiles}. */
  public static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": is a folder, not a file");
    }
    InputFiles.add(file.toString());
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > SIZE_LIMIT) {
        throw tooLarge(file.toString());
      }
      return bytes(file.toString(), in);
    } catch (IOException e) {
      throw FileFault.reading(file, e);
    }
  }

  /** All that a stream holds, within the size limit. The stream stays open. */
  public static byte[] bytes(String name, InputStream in) {
    try {
      byte[] bytes = in.readNBytes(SIZE_LIMIT + 1);
      if (bytes.length > SIZE_LIMIT) {
        throw tooLarge(name);
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInput(name + ": cannot be read: " + FileFault.reason(e));
    }
  }

  private static BadInput tooLarge(String name) {
    return new BadInput(name + ": is larger than the limit of 64 MiB");
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The line, counted from 1, that holds an offset. */
  int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return firstLine + (found >= 0 ? found : -found - 2);
  }

  int startOfLine(int line) {
    return lineStarts()[line - firstLine];
  }

  /** The offset of a line's {@code \n}, or of the end of the text. */
  int endOfLine(int line) {
    int[] starts = lineStarts();
    int next = line - firstLine + 1;
    return next < starts.length ? starts[next] - 1 : text.length();
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = new int[16];
      int lines = 1;
      for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
        if (lines == starts.length) {
          starts = Arrays.copyOf(starts, 2 * lines);
        }
        starts[lines++] = end + 1;
      }
      starts = Arrays.copyOf(starts, lines);
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public String toString() {
    return name;
  }
}
