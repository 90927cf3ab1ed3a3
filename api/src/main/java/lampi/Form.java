package lampi;

/** How the result of a λ-program is printed. */
public enum Form {
  /** A value as it is written, and a function as a λ-term. */
  TERM,
  /** A Church numeral as a number. */
  NAT,
  /** A Church boolean as {@code true} or {@code false}. */
  BOOL,
  /** One line of JSON. A π process prints one for each output. */
  JSON,
  /** A text as it is, with no quotes and no line end added. */
  TEXT
}
