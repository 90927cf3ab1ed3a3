package lampi.context;

import java.util.function.Consumer;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** The value that a continuation was given, once it has been. */
final class PendingAnswer implements Consumer<Value> {
  @Nullable Value value;

  @Override
  public void accept(Value given) {
    value = given;
  }
}
