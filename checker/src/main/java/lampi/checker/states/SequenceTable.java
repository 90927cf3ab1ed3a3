package lampi.checker.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers sequences of integers from 0, and keeps each in about one byte for each integer. */
public final class SequenceTable {
  private static final int CHUNK = 1 << 20;
  private static final int MOST_BYTES_PER_INTEGER = 5;

  private final List<byte[]> chunks = new ArrayList<>();
  private byte[] last = new byte[0];
  private int used;

  /** For each sequence, its chunk in the upper half and its offset in the lower. */
  private long[] places = new long[16];

  /** Open addressing. An entry has a hash in its upper half, and a number plus one in its lower. */
  private long[] entries = new long[32];

  private int size;
  private byte[] packed = new byte[64];

  public int size() {
    return size;
  }

  /** The number of a sequence, which is the former {@link #size} if the sequence is new. */
  public int number(Ints sequence) {
    int length = pack(sequence);
    int hash = sequence.hash();
    int mask = entries.length - 1;
    int at = hash & mask;
    for (; entries[at] != 0; at = (at + 1) & mask) {
      if ((int) (entries[at] >>> 32) == hash && isPacked((int) entries[at] - 1, length)) {
        return (int) entries[at] - 1;
      }
    }
    store(length);
    entries[at] = ((long) hash << 32) | size;
    if (4L * size > 3L * entries.length) {
      grow();
    }
    return size - 1;
  }

  /** Replaces what the list holds by the sequence with this number. */
  public void read(int number, Ints into) {
    byte[] bytes = chunks.get((int) (places[number] >>> 32));
    int at = (int) places[number];
    into.clear();
    for (int length = -1; into.size() != length; ) {
      int value = 0;
      for (int shift = 0, next = -1; next < 0; shift += 7) {
        next = bytes[at++];
        value |= (next & 0x7F) << shift;
      }
      if (length < 0) {
        length = value;
      } else {
        into.add(value);
      }
    }
  }

  /** Writes the length and then each integer, seven bits to a byte. Gives the number of bytes. */
  private int pack(Ints sequence) {
    int room = MOST_BYTES_PER_INTEGER * (sequence.size() + 1);
    if (packed.length < room) {
      packed = new byte[2 * room];
    }
    int at = 0;
    for (int i = -1; i < sequence.size(); i++) {
      int value = i < 0 ? sequence.size() : sequence.get(i);
      for (; (value & ~0x7F) != 0; value >>>= 7) {
        packed[at++] = (byte) (value | 0x80);
      }
      packed[at++] = (byte) value;
    }
    return at;
  }

  private boolean isPacked(int number, int length) {
    byte[] bytes = chunks.get((int) (places[number] >>> 32));
    int at = (int) places[number];
    return at + length <= bytes.length && Arrays.equals(bytes, at, at + length, packed, 0, length);
  }

  private void store(int length) {
    if (used + length > last.length) {
      last = new byte[Math.max(length, Math.min(CHUNK, 4 * last.length + 256))];
      chunks.add(last);
      used = 0;
    }
    if (size == places.length) {
      places = Arrays.copyOf(places, size + size / 2);
    }
    System.arraycopy(packed, 0, last, used, length);
    places[size++] = ((long) (chunks.size() - 1) << 32) | used;
    used += length;
  }

  private void grow() {
    long[] old = entries;
    entries = new long[2 * old.length];
    int mask = entries.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int at = (int) (entry >>> 32) & mask;
        while (entries[at] != 0) {
          at = (at + 1) & mask;
        }
        entries[at] = entry;
      }
    }
  }
}
