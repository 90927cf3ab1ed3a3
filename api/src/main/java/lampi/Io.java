package lampi;

/** The elements of the lists that a stream program reads and writes. */
public enum Io {
  /** A character's low bit, 0 being {@code \x y. x}. A bit is written as the digit 0 or 1. */
  BITS,
  /** A list of eight bits, the most significant first. */
  BYTES,
  /** A byte as a Church numeral. */
  NUMERALS
}
