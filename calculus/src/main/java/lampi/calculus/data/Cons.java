package lampi.calculus.data;

/**
 * {@code head :: tail}. The tail is a list or, under a lazy encoding, the name that computes one.
 */
public final class Cons extends Structure {
  public final Object head;

  /**
   * Whoever makes a cell may set this until anything else sees the cell, so that a list can be
   * built from its front. After that it never changes.
   */
  public Object tail;

  /** The tail must be a list or a name. */
  public Cons(Object head, Object tail) {
    this.head = head;
    this.tail = tail;
  }

  /**
   * A cell whose tail may be a name. Throws {@link Undefined} if the tail is any other non-list.
   */
  static Cons lazy(Object head, Object tail) {
    if (!Lists.isList(tail) && !Values.isName(tail)) {
      throw Lists.badTail(tail);
    }
    return new Cons(head, tail);
  }

  @Override
  public Object[] parts() {
    return new Object[] {head, tail};
  }

  @Override
  public Cons withParts(Object[] parts) {
    return lazy(parts[0], parts[1]);
  }
}
