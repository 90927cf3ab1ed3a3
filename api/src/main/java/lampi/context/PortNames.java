package lampi.context;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Values;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/** Translates between ports and the names that the user knows. It numbers the private ones. */
final class PortNames {
  private final ContextSession session;
  private final Map<Port, ContextName> names = new HashMap<>();
  private final Map<ContextName, Port> ports = new HashMap<>();
  private int privateNames;

  PortNames(ContextSession session) {
    this.session = session;
  }

  /** A private name must be one that the process has given away. */
  Port port(ContextName name) {
    Port port = ports.get(name);
    if (port == null && !name.isPrivate()) {
      port = session.free(name.text());
      add(name, port);
    }
    return requireNonNull(port);
  }

  Value[] values(NamedMessage message) {
    return message.values().stream()
        .map(value -> Value.of(Values.mapNames(value, name -> port((ContextName) name))))
        .toArray(Value[]::new);
  }

  NamedMessage named(Message message) {
    ContextName channel = name(message.channel());
    List<Object> values = new ArrayList<>();
    for (Value value : message.values()) {
      values.add(Values.mapNames(value.plain(), port -> name((Port) port)));
    }
    return new NamedMessage(channel, values);
  }

  /** Every name that the user knows. */
  Collection<Port> all() {
    return names.keySet();
  }

  boolean isPublic(Port port) {
    return names.containsKey(port) && !name(port).isPrivate();
  }

  ContextName name(Port port) {
    ContextName name = names.get(port);
    if (name == null) {
      name = new ContextName("#" + ++privateNames, true);
      add(name, port);
    }
    return name;
  }

  private void add(ContextName name, Port port) {
    names.put(port, name);
    ports.put(name, port);
  }
}
