package lampi.calculus.data;

/** {@code (a, b, ...)}, or {@code ()}. No tuple has exactly one part. */
public final class Tuple extends Structure {
  public static final Tuple UNIT = new Tuple(new Object[0]);

  private final Object[] parts;

  /** It keeps the array. */
  public Tuple(Object[] parts) {
    this.parts = parts;
  }

  public static Tuple of(Object... parts) {
    return new Tuple(parts);
  }

  public int size() {
    return parts.length;
  }

  public Object get(int index) {
    return parts[index];
  }

  @Override
  public Object[] parts() {
    return parts;
  }

  @Override
  public Tuple withParts(Object[] others) {
    return new Tuple(others);
  }
}
