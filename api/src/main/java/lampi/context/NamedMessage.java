package lampi.context;

import java.util.List;
import java.util.StringJoiner;
import lampi.calculus.data.JsonWriter;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.Values;

/** A message between a π process and its user. Each name in it is a {@link ContextName}. */
public record NamedMessage(ContextName channel, List<Object> values) {
  /** One line of JSON, in which a name is an object with the one key {@code name}. */
  public String json() {
    Object array =
        Values.mapNames(
            Lists.of(values), name -> OrderedMap.of("name", ((ContextName) name).text()));
    return JsonWriter.write(OrderedMap.of("channel", channel.text(), "values", array));
  }

  /** Such as {@code out<1, #1>}. */
  @Override
  public String toString() {
    StringJoiner line = new StringJoiner(", ", channel + "<", ">");
    for (Object value : values) {
      line.add(ValuePrinter.print(value, Object::toString));
    }
    return line.toString();
  }
}
