package lampi.cluster.distribution;

import java.util.List;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;

/**
 * The first field of a message between parts. A kind is sent as its ordinal. Messages carry no
 * version of their own, so raise the protocol in {@code Release} after any change to this order or
 * to how this package encodes anything.
 */
enum MessageKind {
  // From the client to every node.
  START,
  SET_ROOT,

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
  STATISTICS,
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
  COLLECTION_REQUEST,
  MARK,
  SWEEP,
  NUMBER,
  PEEK,
  CHOICE,
  NEXT_BRANCH,
  REPLY,

  // Between nodes that use work stealing.
  STEAL_REQUEST,
  CANCEL_STEAL_REQUEST,
  STOLEN_TASK,
  TASK_CHECKPOINT,
  TASK_RESULT,
  TASK_FAILED,
  CANCEL_TASK;

  private static final List<MessageKind> ALL = List.of(values());

  static MessageKind read(MessageReader in) {
    return in.oneOf(ALL);
  }

  /** A new message of this kind. */
  MessageWriter message() {
    return new MessageWriter().number(ordinal());
  }
}
