package lampi;

import java.util.Objects;

/**
 * A name in a message to or from a {@link RunningProcess}. Any text makes a public name. A private
 * name that the process has given away is {@code #1}, {@code #2} and so on.
 */
public record ChannelName(String text) {
  /** The text has no backquotes. */
  public ChannelName {
    Objects.requireNonNull(text);
  }

  @Override
  public String toString() {
    return text;
  }
}
