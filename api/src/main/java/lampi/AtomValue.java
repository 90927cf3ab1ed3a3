package lampi;

import lampi.calculus.data.Atom;

/** An atom, such as {@code :leaf}. Its name has no colon. The atom {@code :null} is Java's null. */
public record AtomValue(String name) {
  /** Throws {@link IllegalArgumentException} for a name that no program could write. */
  public AtomValue {
    if (!Atom.isName(name)) {
      throw new IllegalArgumentException(
          "`" + name + "` cannot name an atom: write a letter, and then letters, digits, _ or '");
    }
  }

  @Override
  public String toString() {
    return ":" + name;
  }
}
