package lampi;

/**
 * How a program gets its input, and gives its output. The first three are the elements of Church
 * lists, which are read and written as the program goes. For the others the input is read whole.
 */
public enum Io {
  /** A character's low bit, 0 being {@code \x y. x}. A bit is written as the digit 0 or 1. */
  BITS,
  /** A list of eight bits, the most significant first. */
  BYTES,
  /** A byte as a Church numeral. */
  NUMERALS,
  /** One text. */
  TEXT,
  /** A list of texts, which are the lines without their ends. */
  LINES,
  /** One JSON value. */
  JSON
}
