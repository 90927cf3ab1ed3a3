package lampi.cluster.protocol;

/** Numbers that the parts of a run make without asking each other, for names and for steps. */
public final class Ids {
  /** In place of the number of one of the context's names, this says that its text follows. */
  public static final long FREE_NAME = 0;

  private static final int PART_BITS = 16;

  private Ids() {}

  /** A number that no other part can make. Such numbers are in the order of their serials. */
  public static long of(long serial, int part) {
    return serial << PART_BITS | part;
  }

  public static long serialOf(long id) {
    return id >>> PART_BITS;
  }
}
