package lampi;

/** Whether call by value evaluates the function or its argument first. */
public enum Order {
  /** The function. */
  LEFT,
  /** The argument. */
  RIGHT,
  /** Both side by side, which lets a run use several workers. */
  PARALLEL
}
