package lampi.calculus.trace;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import lampi.calculus.text.FileFault;

/**
 * Numbers the names that have become public. An endless stream makes such names without end, and no
 * step says that one is dead, so a large table lives in a temporary file and not on the heap.
 */
final class NameTable {
  static final int ABSENT = 0;

  /** A slot is a key of two longs and a number. The table is open-addressed, and half full. */
  private static final int SLOT = 20;

  private static final int PAGE_SLOTS = 1 << 18;
  private static final int BITS_PER_LETTER = 7;
  private static final int LETTERS_PER_LONG = 9;

  private record Key(long high, long low) {}

  /** Stand-ins for the rare texts that do not fit in a key. */
  private final Map<String, Key> longTexts = new HashMap<>();

  private long slots = 64;
  private ByteBuffer[] pages = pages(slots);
  private int size;

  int numberOf(Step.Value name) {
    if (size == 0) {
      return ABSENT;
    }
    long slot = find(key(name));
    return page(pages, slot).getInt(offset(slot) + 2 * Long.BYTES);
  }

  /** Gives the next number to a name that has none. */
  int add(Step.Value name) {
    if (2L * size >= slots) {
      grow();
    }
    put(key(name), ++size);
    return size;
  }

  /**
   * The sign of {@code high} tells a private name from a text, and that of {@code low} its size.
   */
  private Key key(Step.Value name) {
    if (name instanceof Step.Private restricted) {
      Origin origin = restricted.origin();
      return new Key(~origin.step(), 2L * origin.ordinal() + origin.side().ordinal());
    }
    String text = ((Step.Public) name).text();
    long[] packed = new long[2];
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (i == 2 * LETTERS_PER_LONG || letter == 0 || letter >> BITS_PER_LETTER != 0) {
        return longTexts.computeIfAbsent(text, unused -> new Key(0, -1L - longTexts.size()));
      }
      packed[i / LETTERS_PER_LONG] = packed[i / LETTERS_PER_LONG] << BITS_PER_LETTER | letter;
    }
    return new Key(packed[0], packed[1]);
  }

  private long find(Key key) {
    long hash = (key.high * 0x9E3779B97F4A7C15L + key.low) * 0xBF58476D1CE4E5B9L;
    for (long slot = (hash >>> 32) & (slots - 1); ; slot = (slot + 1) & (slots - 1)) {
      ByteBuffer page = page(pages, slot);
      int at = offset(slot);
      if (page.getInt(at + 2 * Long.BYTES) == ABSENT
          || (page.getLong(at) == key.high && page.getLong(at + Long.BYTES) == key.low)) {
        return slot;
      }
    }
  }

  private void put(Key key, int number) {
    long slot = find(key);
    page(pages, slot)
        .putLong(offset(slot), key.high)
        .putLong(offset(slot) + Long.BYTES, key.low)
        .putInt(offset(slot) + 2 * Long.BYTES, number);
  }

  private void grow() {
    ByteBuffer[] old = pages;
    slots *= 2;
    pages = pages(slots);
    for (long slot = 0; slot < slots / 2; slot++) {
      ByteBuffer page = page(old, slot);
      int at = offset(slot);
      int number = page.getInt(at + 2 * Long.BYTES);
      if (number != ABSENT) {
        put(new Key(page.getLong(at), page.getLong(at + Long.BYTES)), number);
      }
    }
  }

  private static ByteBuffer page(ByteBuffer[] pages, long slot) {
    return pages[(int) (slot / PAGE_SLOTS)];
  }

  private static int offset(long slot) {
    return (int) (slot % PAGE_SLOTS) * SLOT;
  }

  private static ByteBuffer[] pages(long slots) {
    if (slots <= PAGE_SLOTS) {
      return new ByteBuffer[] {ByteBuffer.allocate((int) slots * SLOT)};
    }
    ByteBuffer[] pages = new ByteBuffer[(int) (slots / PAGE_SLOTS)];
    ByteBuffer zeros = ByteBuffer.allocate(PAGE_SLOTS * SLOT);
    try (FileChannel file =
        FileChannel.open(Files.createTempFile("lampi-names", ""), READ, WRITE, DELETE_ON_CLOSE)) {
      for (int i = 0; i < pages.length; i++) {
        // Written first, so that a full disk is an exception here and not a fault in a mapped page.
        for (zeros.clear(); zeros.hasRemaining(); ) {
          file.write(zeros);
        }
        long start = (long) i * zeros.capacity();
        pages[i] = file.map(FileChannel.MapMode.READ_WRITE, start, zeros.capacity());
      }
      return pages;
    } catch (IOException e) {
      throw FileFault.writing(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }
}
