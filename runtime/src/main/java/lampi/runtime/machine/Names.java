package lampi.runtime.machine;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Options;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import lampi.runtime.value.Data;

/** The names that the context knows, and the ports by which it holds them. */
public final class Names {
  private final Options options;
  private final Set<String> contested;
  private final Map<String, Channel> free = new HashMap<>();
  private final Map<Object, WeakReference<Port>> ports = new WeakHashMap<>();
  private long fresh;

  Names(Options options, Set<String> contested) {
    this.options = options;
    this.contested = contested;
  }

  public synchronized Channel free(String text) {
    return free.computeIfAbsent(text, this::publicName);
  }

  /** A name that no program can spell. */
  synchronized Channel fresh() {
    return publicName(options.traced() ? "#" + ++fresh : "");
  }

  private Channel publicName(String text) {
    Channel channel = new Channel(options.traced() ? new Step.Public(text) : null);
    channel.listened = options.context() != Options.Context.PLAYING && !contested.contains(text);
    return channel;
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

  /** Values as the context sees them. */
  List<Value> outward(Object[] values) {
    List<Value> seen = new ArrayList<>(values.length);
    for (Object value : values) {
      seen.add(Data.isData(value) ? new Value.Data(Data.datum(value)) : port(value));
    }
    return seen;
  }

  /** The context's values as the process sees them. */
  static Object[] inward(List<Value> values) {
    Object[] own = new Object[values.size()];
    for (int i = 0; i < own.length; i++) {
      Value value = values.get(i);
      own[i] = value instanceof Value.Data data ? Data.of(data.datum()) : ((Port) value).name();
    }
    return own;
  }
}
