package lampi.runtime.spread;

import java.util.List;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;

/**
 * The first field of a message between parts. The cluster's own packets carry the version of the
 * protocol, which changes whenever anything in this package is written differently.
 */
enum Kind {
  // From the client to every node.
  START,
  LEAD,

  // From the client to the root.
  SEND,
  TAKE,
  GIVE,
  SETTLE,
  ABANDON,
  FOLLOW,
  INSPECT,
  RELEASE,

  // From the root to the client.
  RECEIVED,
  STEPPED,
  SETTLED,
  ANSWER,
  FIGURES,
  CHECKPOINT,

  // Between nodes, in any run.
  RESUME,
  HALT,
  HALTED,
  REPORT,
  FAILED,

  // Between nodes that place names.
  OFFER,
  ACKNOWLEDGE,
  PAUSE,
  DROP,
  CROWDED,
  MARK,
  SWEEP,
  NUMBER,
  PEEK,
  REPLY,

  // Between nodes that lend branches.
  HUNGRY,
  SATED,
  LOAN,
  PROGRESS,
  REPAY,
  DEFAULT,
  RECALL;

  private static final List<Kind> ALL = List.of(values());

  static Kind read(Reader in) {
    return in.oneOf(ALL);
  }

  /** A new message of this kind. */
  Writer message() {
    return new Writer().number(ordinal());
  }
}
