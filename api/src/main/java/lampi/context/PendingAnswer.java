package lampi.context;

import java.util.function.Consumer;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** Holds the value that is sent to a continuation. It is null until then. */
final class PendingAnswer implements Consumer<Value> {
  @Nullable Value value;

  @Override
  public void accept(Value given) {
    value = given;
  }
}
