package lampi.calculus.data;

/**
 * {@code (a, b, ...)}, or {@code ()}. No tuple has exactly one part.
 *
 * <p>Each small size has a class with a field for each part. Such a tuple is one object, and
 * compiled code tests its size by its class. A size has only one class.
 */
public abstract sealed class Tuple extends Structure {
  @SuppressWarnings("ClassInitializationDeadlock") // Only this class makes an OfAny.
  public static final Tuple UNIT = new OfAny(new Object[0]);

  private Tuple() {}

  /** It may keep the array. */
  public static Tuple of(Object... parts) {
    return switch (parts.length) {
      case 2 -> new Of2(parts[0], parts[1]);
      case 3 -> new Of3(parts[0], parts[1], parts[2]);
      case 4 -> new Of4(parts[0], parts[1], parts[2], parts[3]);
      case 5 -> new Of5(parts[0], parts[1], parts[2], parts[3], parts[4]);
      case 6 -> new Of6(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
      case 7 -> new Of7(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]);
      default -> new OfAny(parts);
    };
  }

  /** Whether the tuples of this size have a class of their own, with their parts in fields. */
  public static boolean hasFields(int size) {
    return size >= 2 && size <= 7;
  }

  public abstract int size();

  public abstract Object get(int index);

  @Override
  public Object[] parts() {
    Object[] parts = new Object[size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = get(i);
    }
    return parts;
  }

  @Override
  public final Tuple withParts(Object[] others) {
    return of(others);
  }

  /** A pair. */
  public static final class Of2 extends Tuple {
    public final Object a;
    public final Object b;

    public Of2(Object a, Object b) {
      this.a = a;
      this.b = b;
    }

    @Override
    public int size() {
      return 2;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of three parts. */
  public static final class Of3 extends Tuple {
    public final Object a;
    public final Object b;
    public final Object c;

    public Of3(Object a, Object b, Object c) {
      this.a = a;
      this.b = b;
      this.c = c;
    }

    @Override
    public int size() {
      return 3;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        case 2 -> c;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of four parts. */
  public static final class Of4 extends Tuple {
    public final Object a;
    public final Object b;
    public final Object c;
    public final Object d;

    public Of4(Object a, Object b, Object c, Object d) {
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
    }

    @Override
    public int size() {
      return 4;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        case 2 -> c;
        case 3 -> d;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of five parts. */
  public static final class Of5 extends Tuple {
    public final Object a;
    public final Object b;
    public final Object c;
    public final Object d;
    public final Object e;

    public Of5(Object a, Object b, Object c, Object d, Object e) {
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
      this.e = e;
    }

    @Override
    public int size() {
      return 5;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        case 2 -> c;
        case 3 -> d;
        case 4 -> e;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of six parts. */
  public static final class Of6 extends Tuple {
    public final Object a;
    public final Object b;
    public final Object c;
    public final Object d;
    public final Object e;
    public final Object f;

    public Of6(Object a, Object b, Object c, Object d, Object e, Object f) {
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
      this.e = e;
      this.f = f;
    }

    @Override
    public int size() {
      return 6;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        case 2 -> c;
        case 3 -> d;
        case 4 -> e;
        case 5 -> f;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of seven parts. */
  public static final class Of7 extends Tuple {
    public final Object a;
    public final Object b;
    public final Object c;
    public final Object d;
    public final Object e;
    public final Object f;
    public final Object g;

    public Of7(Object a, Object b, Object c, Object d, Object e, Object f, Object g) {
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
      this.e = e;
      this.f = f;
      this.g = g;
    }

    @Override
    public int size() {
      return 7;
    }

    @Override
    public Object get(int index) {
      return switch (index) {
        case 0 -> a;
        case 1 -> b;
        case 2 -> c;
        case 3 -> d;
        case 4 -> e;
        case 5 -> f;
        case 6 -> g;
        default -> throw new IndexOutOfBoundsException(index);
      };
    }
  }

  /** A tuple of any other size. */
  private static final class OfAny extends Tuple {
    private final Object[] parts;

    OfAny(Object[] parts) {
      this.parts = parts;
    }

    @Override
    public int size() {
      return parts.length;
    }

    @Override
    public Object get(int index) {
      return parts[index];
    }

    @Override
    public Object[] parts() {
      return parts;
    }
  }
}
