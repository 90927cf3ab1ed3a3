package lampi.checker.arithmetic;

/** What a variable is taken to be. Its first use on a path decides that. */
public enum UnknownKind {
  /** Nothing has used it yet. A witness sends a new name for it. */
  ANY,
  /** It has only been compared with others like it by {@code ==}: an integer or a boolean. */
  SCALAR,
  INTEGER,
  /** In a constraint, true is 1 and false is 0. */
  BOOLEAN,
  /** It has been called, or expanded by η. */
  FUNCTION,
  /** Other data, or the result of a primitive that may be anything. Nothing is assumed of it. */
  OTHER;

  /** Whether it is an integer or a boolean. */
  public boolean isScalar() {
    return this == SCALAR || this == INTEGER || this == BOOLEAN;
  }

  /** Whether a use may still make it an integer or a boolean. */
  boolean isOpen() {
    return this == ANY || this == SCALAR;
  }
}
