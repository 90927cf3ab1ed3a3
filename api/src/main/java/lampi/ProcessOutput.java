package lampi;

import java.util.List;
import lampi.context.NamedMessage;
import org.jspecify.annotations.Nullable;

/** A message that a {@link RunningProcess} has sent on a public name. */
public final class ProcessOutput {
  private final NamedMessage message;

  ProcessOutput(NamedMessage message) {
    this.message = message;
  }

  /** The text of the name that it was sent on. */
  public String channel() {
    return message.channel().text();
  }

  /** Its values, in the Java types that {@link lampi} lists. Each call makes a copy. */
  public List<@Nullable Object> values() {
    return message.values().stream().<@Nullable Object>map(JavaValues::toJava).toList();
  }

  /** The line that {@code lampi run} would print, such as {@code out<1, "a">}. */
  @Override
  public String toString() {
    return message.toString();
  }
}
