package lampi.cli;

/** Ends a command with a status, and a complete message on standard error unless it is empty. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ExitStatus status;

  CommandFailure(ExitStatus status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  ExitStatus status() {
    return status;
  }
}
