package lampi.runtime.machine;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import lampi.calculus.data.Values;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import lampi.runtime.value.Messages;

/** The names that the context knows, and the ports by which it holds them. */
public final class ContextNames {
  private final SessionOptions options;
  private final Set<String> freeInputs;
  private final Map<String, Channel> free = new HashMap<>();
  private final Map<Object, WeakReference<Port>> ports = new WeakHashMap<>();
  private long fresh;

  ContextNames(SessionOptions options, Set<String> freeInputs) {
    this.options = options;
    this.freeInputs = freeInputs;
  }

  public synchronized Channel free(String text) {
    return free.computeIfAbsent(text, this::publicName);
  }

  /** A name that no program can spell. */
  synchronized Channel fresh() {
    return publicName(options.traced() ? "#" + ++fresh : "");
  }

  /** A new channel for a name that the context knows. */
  public Channel publicName(String text) {
    boolean listened = options.context().listens() && !freeInputs.contains(text);
    return new Channel(options.traced() ? new Step.Public(text) : null, listened);
  }

  synchronized Port port(Object name) {
    WeakReference<Port> known = ports.get(name);
    Port port = known == null ? null : known.get();
    if (port == null) {
      port = new Port(name);
      ports.put(name, new WeakReference<>(port));
    }
    return port;
  }

  /** The names that the context may yet use. */
  synchronized List<Object> held() {
    List<Object> names = new ArrayList<>(free.values());
    for (WeakReference<Port> reference : ports.values()) {
      Port port = reference.get();
      if (port != null) {
        names.add(port.name());
      }
    }
    return names;
  }

  /** A message as the context sees it. */
  List<Value> outward(Object message) {
    List<Value> seen = new ArrayList<>();
    for (Object value : Messages.values(message)) {
      seen.add(Value.of(Values.mapNames(value, this::port)));
    }
    return seen;
  }

  /** The context's values as a message of the process. */
  static Object inward(List<Value> values) {
    Object[] own = new Object[values.size()];
    for (int i = 0; i < own.length; i++) {
      own[i] = Values.mapNames(values.get(i).plain(), port -> ((Port) port).name());
    }
    return Messages.of(own);
  }
}
