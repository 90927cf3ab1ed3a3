package lampi.checker.bisimulation;

import java.util.List;

/** Says which sets of pairs are enough to show that two states are related. */
interface UpTo {
  /** No technique: only the pair itself will do. */
  UpTo NOTHING = pair -> List.of(itself(pair));

  /**
   * The sets, the most promising first and {@link #itself} last. Their pairs are normalised, and
   * none is an identity.
   */
  List<List<StatePair>> options(StatePair pair);

  static List<StatePair> itself(StatePair pair) {
    return pair.isIdentity() ? List.of() : List.of(pair.normalised());
  }
}
