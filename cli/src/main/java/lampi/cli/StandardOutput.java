package lampi.cli;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Ends the command when its output cannot be written, which a {@code PrintStream} would hide. A
 * closed pipe, as after {@code | head}, is not an error.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  /** Whether this failure comes from a write to a closed pipe. */
  static boolean readerHasGone(CommandFailure failure) {
    return failure.status() == ExitStatus.DONE;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw reason.contains("pipe")
          ? new CommandFailure(ExitStatus.DONE, "")
          : new CommandFailure(
              ExitStatus.BAD_INPUT, "standard output cannot be written: " + reason);
    }
  }
}
