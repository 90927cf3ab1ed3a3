package lampi.encoder;

import lampi.encoder.reduction.Demands;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/**
 * What the values of a program may be. An encoding adds to the paper's rules only what they need.
 */
enum Contents {
  /** Functions alone. */
  PURE,
  /** Functions and data, but no structure with a name inside. */
  DATA,
  /** Structures with names inside too: functions, or under a lazy encoding any part. */
  NAMES_IN_STRUCTURES;

  /** Those of a desugared term. With {@code sentData}, the context may send data in. */
  static Contents of(Term core, Strategy strategy, boolean sentData) {
    if (!Terms.holdsData(core)) {
      return sentData ? DATA : PURE;
    }
    return Demands.storesNames(core, strategy) ? NAMES_IN_STRUCTURES : DATA;
  }
}
