package lampi.checker.states;

import java.util.Arrays;

/**
 * A state with a different number for each of its public names. Two instances share a name where
 * they have the same number. Nobody changes the array.
 */
@SuppressWarnings("ArrayRecordComponent") // It is compared by its elements.
public record Instance(int state, int[] names) {
  public boolean holds(int name) {
    return Ints.indexOf(names, name) >= 0;
  }

  public Instance renamed(int[] table) {
    return new Instance(state, Ints.renamed(names, table));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Instance that
        && state == that.state
        && Arrays.equals(names, that.names);
  }

  @Override
  public int hashCode() {
    return (int) Ints.mix(state, Arrays.hashCode(names));
  }
}
