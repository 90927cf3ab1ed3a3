package lampi.cli;

import lampi.Ending;

/** How a command ends. */
enum ExitStatus {
  /** Done, or yes. */
  DONE(0),
  NO(1),
  /** Bad usage or bad input. */
  BAD_INPUT(2),
  /** Unknown, or a limit was reached. */
  LIMIT(3),
  /** The program went wrong. */
  WRONG(4),
  CLUSTER_FAILED(5),
  /** A fault of lampi itself. */
  FAULT(70),
  INTERRUPTED(130);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  static ExitStatus of(Ending ending) {
    return switch (ending) {
      case DONE -> DONE;
      case LIMIT -> LIMIT;
      case WRONG -> WRONG;
      case CLUSTER_FAILED -> CLUSTER_FAILED;
      case STOPPED -> INTERRUPTED;
    };
  }

  int code() {
    return code;
  }

  ExitStatus orWorse(ExitStatus other) {
    return other.code > code ? other : this;
  }
}
