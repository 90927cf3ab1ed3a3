package lampi.checker.states;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import lampi.calculus.lts.ThreadShape;

/**
 * A process as its restricted names around its waiting threads. Names and threads are numbered from
 * 0, and a channel below 0 is a free name, as in a {@link ThreadShape.Guard}. It is changed in
 * place, because a search makes one for every transition.
 */
public final class StandardForm {
  /** The kind of a restricted name that the context does not know. */
  public static final int PRIVATE = 0;

  /** Whatever else tells this state from others with the same threads. */
  public int mark;

  /** For each name, {@link #PRIVATE} or its number among the {@link NameKinds}. */
  final Ints kinds = new Ints();

  /**
   * For each public name, what the source of the transition calls it. For a name that the
   * transition created, twice its ordinal, plus one if the sender created it.
   */
  final Ints tags = new Ints();

  private ThreadShape[] shapes = new ThreadShape[8];
  private final Ints starts = new Ints();
  private final Ints slots = new Ints();

  public int threads() {
    return starts.size();
  }

  public int names() {
    return kinds.size();
  }

  /** The work of one pass over it. */
  public int size() {
    return 1 + threads() + slots.size();
  }

  public ThreadShape shape(int thread) {
    return shapes[thread];
  }

  public int name(int thread, int slot) {
    return slots.get(starts.get(thread) + slot);
  }

  public int channel(int thread, ThreadShape.Guard guard) {
    return guard.channel < 0 ? guard.channel : name(thread, guard.channel);
  }

  public boolean isPrivate(int channel) {
    return channel >= 0 && kinds.get(channel) == PRIVATE;
  }

  /** Whether a thread is the same as the one before it, and so can do nothing else. */
  public boolean repeats(int thread) {
    boolean same = thread > 0 && shapes[thread] == shapes[thread - 1];
    for (int slot = 0; same && slot < shapes[thread].slots(); slot++) {
      same = name(thread, slot) == name(thread - 1, slot);
    }
    return same;
  }

  int newName(int kind, int tag) {
    kinds.add(kind);
    tags.add(tag);
    return kinds.size() - 1;
  }

  /** Adds a thread. Its names must follow at once, each by {@link #fillSlot}. */
  void add(ThreadShape shape) {
    if (threads() == shapes.length) {
      shapes = Arrays.copyOf(shapes, 2 * shapes.length);
    }
    shapes[threads()] = shape;
    starts.add(slots.size());
  }

  void fillSlot(int name) {
    slots.add(name);
  }

  /** Adds a thread of another form, with its names translated. */
  void add(StandardForm other, int thread, IntUnaryOperator names) {
    add(other.shape(thread));
    for (int slot = 0; slot < other.shape(thread).slots(); slot++) {
      fillSlot(names.applyAsInt(other.name(thread, slot)));
    }
  }

  void clear() {
    mark = 0;
    kinds.clear();
    tags.clear();
    starts.clear();
    slots.clear();
  }

  public void copy(StandardForm other) {
    mark = other.mark;
    kinds.copy(other.kinds);
    tags.copy(other.tags);
    starts.copy(other.starts);
    slots.copy(other.slots);
    if (shapes.length < threads()) {
      shapes = new ThreadShape[2 * threads()];
    }
    System.arraycopy(other.shapes, 0, shapes, 0, threads());
  }

  /** Keeps the threads that pass a test, in their order. The names keep their numbers. */
  void retain(IntPredicate kept) {
    int count = 0;
    int end = 0;
    for (int thread = 0; thread < threads(); thread++) {
      if (kept.test(thread)) {
        int start = starts.get(thread);
        shapes[count] = shapes[thread];
        starts.set(count, end);
        for (int slot = 0; slot < shapes[count].slots(); slot++) {
          slots.set(end++, slots.get(start + slot));
        }
        count++;
      }
    }
    starts.truncate(count);
    slots.truncate(end);
  }

  /** Forgets the names that no thread holds, and renumbers the others. */
  void dropDeadNames() {
    int[] oldKinds = kinds.toArray();
    int[] oldTags = tags.toArray();
    int[] numbers = new int[oldKinds.length];
    Arrays.fill(numbers, -1);
    kinds.clear();
    tags.clear();
    for (int i = 0; i < slots.size(); i++) {
      int name = slots.get(i);
      if (numbers[name] < 0) {
        numbers[name] = newName(oldKinds[name], oldTags[name]);
      }
      slots.set(i, numbers[name]);
    }
  }
}
