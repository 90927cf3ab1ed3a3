package lampi.run;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.PiProgram;
import lampi.context.DataFormat;
import lampi.context.MessageFeed;
import lampi.context.NamedMessage;
import org.jspecify.annotations.Nullable;

/**
 * The data that go into a run, and the form in which they come out.
 *
 * @param arguments what a λ-program is applied to; each may have to read a file or a stream
 * @param format null to print a value as it is written
 * @param functions the Java functions, by their names
 * @param feed makes the input of a π process, or is null if it has none
 * @param listener takes the outputs of a π process, or is null to have them printed
 */
public record DataPlan(
    List<Supplier<Object>> arguments,
    @Nullable DataFormat format,
    Map<String, UnaryOperator<Object>> functions,
    @Nullable Function<PiProgram, MessageFeed> feed,
    @Nullable Consumer<NamedMessage> listener) {
  /** Nothing goes in, and values print as they are written. */
  public static final DataPlan NONE = new DataPlan(List.of(), null, Map.of(), null, null);
}
