package lampi;

/** How the result of a λ-program is printed. */
public enum Form {
  /** An integer or a boolean as itself, and a function as a λ-term. */
  TERM,
  /** A Church numeral as a number. */
  NAT,
  /** A Church boolean as {@code true} or {@code false}. */
  BOOL
}
