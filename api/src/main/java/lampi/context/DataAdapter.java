package lampi.context;

/** What is added to the encoding of a term, so that the context can exchange data with it. */
public enum DataAdapter {
  /** Links that copy integers and booleans, which those of a pure term otherwise do not. */
  DATA,
  /** The process of {@code --io bits}, which applies the term to its input. */
  BITS,
  /** The same for {@code --io bytes}. */
  BYTES,
  /** The same for {@code --io numerals}. */
  NUMERALS,
  /** The {@link AppliedProcess}, which waits for the arguments of the term. */
  ARGUMENTS,
  /** The same, where each free variable is a Java function. */
  FUNCTIONS
}
