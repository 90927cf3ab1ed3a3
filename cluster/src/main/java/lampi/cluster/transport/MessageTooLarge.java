package lampi.cluster.transport;

/** Thrown when a message would pass the limit of its {@link MessageWriter}. Nothing is sent. */
public final class MessageTooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  MessageTooLarge() {
    super(
        "a message of more than 1 GiB cannot travel between nodes;"
            + " send the value in parts, or run on one machine");
  }
}
