package lampi.calculus.data;

/** The list {@code []}. */
public final class EmptyList {
  public static final EmptyList INSTANCE = new EmptyList();

  private EmptyList() {}

  @Override
  public boolean equals(Object other) {
    return other instanceof EmptyList;
  }

  /** It is the same in every JVM, so that searches that hash their states can be repeated. */
  @Override
  public int hashCode() {
    return 1;
  }

  @Override
  public String toString() {
    return "[]";
  }
}
