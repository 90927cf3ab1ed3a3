package lampi;

/** Which is evaluated first, by value: a function or its argument. */
public enum Order {
  /** The function. */
  LEFT,
  /** The argument. */
  RIGHT,
  /** Both side by side, which lets a run use several workers. */
  PARALLEL
}
