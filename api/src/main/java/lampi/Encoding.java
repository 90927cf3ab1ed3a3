package lampi;

/** The ways in which a λ-program becomes a π process. */
public enum Encoding {
  /** By value: Milner's first encoding. */
  MILNER,
  /** By value: Milner's second, in which a variable is a buffer. */
  BUFFERED,
  /** By value, into Internal π. */
  INTERNAL,
  /** By value, into Internal π with fewer steps. */
  OPTIMISED,
  /** Call by name. */
  NAME,
  /** Call by need. */
  NEED
}
