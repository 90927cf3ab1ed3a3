package lampi.calculus.data;

/**
 * A value such as {@code :leaf}, which is equal only to itself. There is one object for each name,
 * so atoms compare by one pointer.
 */
public final class Atom {
  private static final AtomTable TABLE = new AtomTable();

  /** JSON's {@code null}. */
  public static final Atom NULL = of("null");

  private final String name;

  /** Only the {@link AtomTable} makes atoms. */
  Atom(String name) {
    this.name = name;
  }

  /** The atom with this name, which has no colon and must satisfy {@link #isName}. */
  public static Atom of(String name) {
    return TABLE.intern(name);
  }

  /** Whether a text can follow the colon of an atom. */
  public static boolean isName(String text) {
    return !text.isEmpty() && endOfName(text, 0) == text.length();
  }

  /** Where the name that begins here ends. It is a letter, and then letters, digits, _ and '. */
  static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      if (!(Character.isLetter(c)
          || c == '_'
          || (end > start && (Character.isDigit(c) || c == '\'')))) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  public String name() {
    return name;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  /** It is the same in every JVM, so that searches that hash their states can be repeated. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return ":" + name;
  }
}
