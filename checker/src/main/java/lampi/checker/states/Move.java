package lampi.checker.states;

/**
 * A transition without its two states. It uses the source's numbers for public names, and -1, -2
 * and so on for the names that are new in the label. Nobody changes the arrays.
 *
 * @param names the names of the label
 * @param target the names of the target state
 */
@SuppressWarnings("ArrayRecordComponent") // A table makes one object for each move.
public record Move(Label label, int[] names, int[] target) {
  public boolean isTau() {
    return label == Label.TAU;
  }
}
