package lampi.cluster.protocol;

import java.util.List;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;

/**
 * The first field of a message between parts. A kind is sent as its ordinal. Messages carry no
 * version of their own, so raise the protocol in {@code Release} after any change to this order or
 * to how anything in a message is encoded.
 */
public enum MessageKind {
  // From the client to a node's part.
  START,
  SAVED_STATE,
  RESTORE,
  DISMISS,

  // From the client to the run on a node. The node counts these, and answers when it is still.
  RESUME,
  PAUSE,
  SAVE,
  DROP,
  MARK,
  SWEEP,
  FOLLOW,
  INSPECT,
  TAKE_LEFTOVERS,

  // The context's actions, inside a RESUME to the root.
  SEND,
  TAKE,
  GIVE,
  RELEASE,

  // From a node to the client.
  REPORT,
  FAILED,
  LEAVING,

  // The events inside a REPORT.
  RECEIVED,
  STEPPED,
  ANSWER,

  // Between nodes.
  BATCH,
  STOLEN,
  STEAL_REQUEST;

  private static final List<MessageKind> ALL = List.of(values());

  public static MessageKind read(MessageReader in) {
    return in.oneOf(ALL);
  }

  /** A new message of this kind. */
  public MessageWriter message() {
    return new MessageWriter().number(ordinal());
  }
}
