package lampi.compiler;

/**
 * How closely compiled code must follow the process. It depends on what the context can observe.
 * Each level allows all that the levels before it allow.
 */
public enum Fidelity {
  /** Every step is taken as written. */
  LITERAL,
  /** Internal steps may be left out, but the context can still tell any two names apart. */
  NAMES,
  /**
   * The context behaves as an encoded λ-term does. It only sends on the names that it receives,
   * never compares them, and answers a continuation at most once. A trigger that it makes gives the
   * same answer to every request that it can get. All this holds too for any processes that stand
   * between the context and the functions of the program.
   */
  FUNCTIONS
}
