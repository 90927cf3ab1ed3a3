package lampi.cli;

/** Ends a command with a status, and a complete message on standard error unless it is empty. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  Failure(Status status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  Status status() {
    return status;
  }
}
