package lampi.load;

import lampi.calculus.text.Span;

/**
 * One way in which a process uses an imported name. {@code add<1, 2, r>} has two arguments, and
 * {@code limit<r>} has none.
 *
 * @param arguments how many there are, or {@link #VALUE} where the name stands for its value
 */
record ImportUse(String name, int arguments, Span place) {
  static final int VALUE = -1;

  boolean isCall() {
    return arguments != VALUE;
  }
}
