package lampi.runtime.routine;

import org.jspecify.annotations.Nullable;

/**
 * A name with its one replicated input: code, and the values that the code captured. The
 * representations below keep captures in fields, which compiled code reads directly.
 *
 * <p>A thunk is a closure that changes: {@link Thunks} describes how.
 */
public class Closure {
  /** How many captures can be fields. */
  public static final int FIELDS = 12;

  public EntryPoint entry;
  public @Nullable Object a;
  public @Nullable Object b;

  public Closure(EntryPoint entry) {
    this.entry = entry;
  }

  /** A closure of three or four captures. */
  public static class Four extends Closure {
    public @Nullable Object c;
    public @Nullable Object d;

    public Four(EntryPoint entry) {
      super(entry);
    }
  }

  /** A closure of five or six captures. */
  public static class Six extends Four {
    public @Nullable Object e;
    public @Nullable Object f;

    public Six(EntryPoint entry) {
      super(entry);
    }
  }

  /** A closure of seven or eight captures. */
  public static class Eight extends Six {
    public @Nullable Object g;
    public @Nullable Object h;

    public Eight(EntryPoint entry) {
      super(entry);
    }
  }

  /** A closure of nine to twelve captures. */
  public static class Twelve extends Eight {
    public @Nullable Object i;
    public @Nullable Object j;
    public @Nullable Object k;
    public @Nullable Object l;

    public Twelve(EntryPoint entry) {
      super(entry);
    }
  }

  /** A closure of more than twelve captures. */
  public static final class Many extends Twelve {
    public final @Nullable Object[] rest;

    public Many(EntryPoint entry, int captures) {
      super(entry);
      rest = new Object[captures - FIELDS];
    }
  }

  /** A closure with room for so many captures. */
  public static Closure of(EntryPoint entry, int captures) {
    if (captures <= 4) {
      return captures <= 2 ? new Closure(entry) : new Four(entry);
    }
    if (captures <= 8) {
      return captures <= 6 ? new Six(entry) : new Eight(entry);
    }
    return captures <= FIELDS ? new Twelve(entry) : new Many(entry, captures);
  }

  /** The closure to call for a value. If the value is none, the call finds that out. */
  public static Closure callee(Object value) {
    return value instanceof Closure closure ? closure : ForeignCallee.of(value);
  }

  /** Whether a value is a constructor whose shape has this code. */
  public static boolean hasShape(Object value, int code) {
    return value instanceof Closure closure && closure.entry.shape == code;
  }

  /** Whether a value is a function that does nothing until it has so many arguments. */
  public static boolean takesAtLeast(Object value, int arguments) {
    return value instanceof Closure closure && closure.entry.curriedArity >= arguments;
  }

  public static boolean isThunk(Object value) {
    return value instanceof Closure closure && closure.entry.once;
  }

  /** Whether it is the one closure of its routine, which every run and every node has. */
  public final boolean isHoisted() {
    return !entry.once && entry.routine().only() == this;
  }

  /** How many captures it holds. It must not be a busy thunk. */
  public final int captures() {
    return entry == EntryPoint.READY ? 1 : entry.routine().body().captures();
  }

  public final @Nullable Object get(int capture) {
    return switch (capture) {
      case 0 -> a;
      case 1 -> b;
      case 2 -> ((Four) this).c;
      case 3 -> ((Four) this).d;
      case 4 -> ((Six) this).e;
      case 5 -> ((Six) this).f;
      case 6 -> ((Eight) this).g;
      case 7 -> ((Eight) this).h;
      case 8 -> ((Twelve) this).i;
      case 9 -> ((Twelve) this).j;
      case 10 -> ((Twelve) this).k;
      case 11 -> ((Twelve) this).l;

      default -> ((Many) this).rest[capture - FIELDS];
    };
  }

  public final void set(int capture, @Nullable Object value) {
    switch (capture) {
      case 0 -> a = value;
      case 1 -> b = value;
      case 2 -> ((Four) this).c = value;
      case 3 -> ((Four) this).d = value;
      case 4 -> ((Six) this).e = value;
      case 5 -> ((Six) this).f = value;
      case 6 -> ((Eight) this).g = value;
      case 7 -> ((Eight) this).h = value;
      case 8 -> ((Twelve) this).i = value;
      case 9 -> ((Twelve) this).j = value;
      case 10 -> ((Twelve) this).k = value;
      case 11 -> ((Twelve) this).l = value;

      default -> ((Many) this).rest[capture - FIELDS] = value;
    }
  }
}
