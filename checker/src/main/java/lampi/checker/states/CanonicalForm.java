package lampi.checker.states;

import java.util.Arrays;

/**
 * Writes a process as integers that do not depend on the order of its threads or on the numbers of
 * its names: its mark, the count and the kinds of its public names, and each thread's shape and
 * names. Public names come before private ones.
 *
 * <p>Equal integers mean equal processes. The converse nearly always holds, as threads are ordered
 * by a hash of their surroundings. A tie between threads that are not interchangeable can give one
 * process two forms. That makes a search slower, but never changes its answer.
 */
final class CanonicalForm {
  private static final int MOST_REFINEMENTS = 6;

  /** A sort key has a thread's number in so many low bits, and its hash in the others. */
  private static final int THREAD_BITS = 24;

  private static final long THREAD_MASK = (1L << THREAD_BITS) - 1;
  private static final int UNNUMBERED = Integer.MAX_VALUE;

  final Ints written = new Ints();

  /** For each name of the form that was written last, its name in the process. */
  final Ints originals = new Ints();

  private final Ints numbers = new Ints();
  private final Ints holders = new Ints();
  private long[] hashes = new long[0];
  private long[] order = new long[0];
  private long[] colours = new long[0];
  private long comparisons;
  private int nextPublic;
  private int nextPrivate;

  int publicNames() {
    return written.get(1);
  }

  /** Gives the work that it took. */
  long write(StandardForm form) {
    comparisons = 0;
    start(form);
    int groups = sort(form);
    for (int i = 0, before = 0; i < MOST_REFINEMENTS && before < groups; i++) {
      before = groups;
      if (groups < form.threads()) {
        refine(form);
        groups = sort(form);
      }
    }
    for (int from = 0, to = 1; from < form.threads(); from = to++) {
      while (to < form.threads() && isTie(from, to)) {
        to++;
      }
      writeTied(form, from, to);
    }
    return form.size() + comparisons / 4;
  }

  /** Hashes each thread by its shape and the kinds of its names, and writes the header. */
  private void start(StandardForm form) {
    if (hashes.length < form.threads()) {
      hashes = new long[2 * form.threads()];
      order = new long[hashes.length];
    }
    holders.fill(form.names(), 0);
    int held = 0;
    int publics = 0;
    for (int thread = 0; thread < form.threads(); thread++) {
      long hash = form.shape(thread).number;
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        int name = form.name(thread, slot);
        hash = hash * 1_000_003 + form.kinds.get(name);
        if (holders.get(name) == 0) {
          held++;
          publics += form.isPrivate(name) ? 0 : 1;
        }
        holders.set(name, holders.get(name) + 1);
      }
      hashes[thread] = Ints.mix(hash, form.shape(thread).number);
    }
    numbers.fill(form.names(), UNNUMBERED);
    originals.fill(held, 0);
    nextPublic = 0;
    nextPrivate = publics;
    written.fill(2 + publics, publics);
    written.set(0, form.mark);
  }

  /** Orders the threads by their hashes, and gives the number of different ones. */
  private int sort(StandardForm form) {
    for (int thread = 0; thread < form.threads(); thread++) {
      order[thread] = (hashes[thread] & ~THREAD_MASK) | thread;
    }
    Arrays.sort(order, 0, form.threads());
    int groups = 0;
    for (int i = 0; i < form.threads(); i++) {
      groups += i > 0 && isTie(i - 1, i) ? 0 : 1;
    }
    return groups;
  }

  private boolean isTie(int i, int j) {
    return (order[i] ^ order[j]) >>> THREAD_BITS == 0;
  }

  /** Colours each name by the threads that hold it, and each thread by its names' colours. */
  private void refine(StandardForm form) {
    if (colours.length < form.names()) {
      colours = new long[2 * form.names()];
    }
    Arrays.fill(colours, 0, form.names(), 0);
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        colours[form.name(thread, slot)] += Ints.mix(hashes[thread], slot);
      }
    }
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        hashes[thread] = Ints.mix(hashes[thread], colours[form.name(thread, slot)]);
      }
    }
  }

  /** Among threads with one hash, those whose names have the lowest numbers so far come first. */
  private void writeTied(StandardForm form, int from, int to) {
    boolean mayBeUnsorted = true;
    for (int next = from; next < to; next++) {
      for (int i = next + 1; mayBeUnsorted && i < to; i++) {
        long key = order[i];
        int at = i;
        for (; at > next && precedes(form, thread(key), thread(order[at - 1])); at--) {
          order[at] = order[at - 1];
        }
        order[at] = key;
      }
      mayBeUnsorted = writeThread(form, thread(order[next]));
    }
  }

  private static int thread(long key) {
    return (int) (key & THREAD_MASK);
  }

  private boolean precedes(StandardForm form, int one, int other) {
    comparisons++;
    int order = Integer.compare(form.shape(one).number, form.shape(other).number);
    for (int slot = 0; order == 0 && slot < form.shape(one).slots(); slot++) {
      order =
          Integer.compare(numbers.get(form.name(one, slot)), numbers.get(form.name(other, slot)));
    }
    return order < 0;
  }

  /** Gives true if this has numbered a name that another thread holds too. */
  private boolean writeThread(StandardForm form, int thread) {
    boolean numberedShared = false;
    written.add(form.shape(thread).number);
    for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
      int name = form.name(thread, slot);
      if (numbers.get(name) == UNNUMBERED) {
        int number = form.isPrivate(name) ? nextPrivate++ : nextPublic++;
        numbers.set(name, number);
        originals.set(number, name);
        numberedShared |= holders.get(name) > 1;
        if (!form.isPrivate(name)) {
          written.set(2 + number, form.kinds.get(name));
        }
      }
      written.add(numbers.get(name));
    }
    return numberedShared;
  }
}
