package lampi.cluster.distribution;

import java.util.List;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;

/**
 * The first field of a message between parts. The cluster's own packets carry the version of the
 * protocol, which changes whenever anything in this package is written differently.
 */
enum MessageKind {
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

  private static final List<MessageKind> ALL = List.of(values());

  static MessageKind read(MessageReader in) {
    return in.oneOf(ALL);
  }

  /** A new message of this kind. */
  MessageWriter message() {
    return new MessageWriter().number(ordinal());
  }
}
