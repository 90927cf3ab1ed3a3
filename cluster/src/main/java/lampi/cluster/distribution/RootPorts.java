package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.cluster.protocol.Ids;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.RunState;

/**
 * The names that the context holds, on the root. A free name travels as its text. Any other travels
 * as a number, which is odd if the client made the name and even if the root did. The root counts
 * how often it has sent such a name, and keeps it until the client has released it as often. A name
 * that is still in transit therefore stays alive.
 */
final class RootPorts {

  private static final class Held {
    final long number;
    final Object name;
    long unreleased;

    Held(long number, Object name) {
      this.number = number;
      this.name = name;
    }
  }

  private final RunState state;
  private final Map<String, Object> free = new LinkedHashMap<>();
  private final IdentityHashMap<Object, String> texts = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Held> byName = new IdentityHashMap<>();
  private final Map<Long, Held> byNumber = new LinkedHashMap<>();

  /** The numbers whose entries have changed since they were saved. */
  private Set<Long> unsaved = new LinkedHashSet<>();

  private long lastNumber;

  RootPorts(RunState state) {
    this.state = state;
    state.executable.free().forEach(text -> enter(text, state.names.free(text)));
  }

  boolean holds(Object name) {
    return texts.containsKey(name) || byName.containsKey(name);
  }

  List<Object> all() {
    List<Object> names = new ArrayList<>(free.values());
    byNumber.values().forEach(held -> names.add(held.name));
    return names;
  }

  private Object enter(String text, Object name) {
    free.put(text, name);
    texts.put(name, text);
    return name;
  }

  private Held hold(long number, Object name) {
    Held held = new Held(number, name);
    byName.put(name, held);
    byNumber.put(number, held);
    unsaved.add(number);
    return held;
  }

  MessageWriter write(Object name, MessageWriter out) {
    String text = texts.get(name);
    if (text != null) {
      return out.number(Ids.FREE_NAME).string(text);
    }
    Held held = byName.get(name);
    if (held == null) {
      lastNumber += 2;
      held = hold(lastNumber, name);
    }
    held.unreleased++;
    unsaved.add(held.number);
    return out.number(held.number);
  }

  Object read(MessageReader in) {
    long number = in.count();
    if (number == Ids.FREE_NAME) {
      String text = in.string();
      Object known = free.get(text);
      return known != null ? known : enter(text, state.names.publicName(text));
    }
    Held held = byNumber.get(number);
    if (held == null) {
      MalformedMessage.unless(number % 2 == 1, "a name is unknown");
      held = hold(number, state.names.publicName("#" + (number + 1) / 2));
    }
    return held.name;
  }

  void release(long number, long times) {
    Held held = byNumber.get(number);
    if (held != null) {
      held.unreleased -= times;
      unsaved.add(number);
      if (held.unreleased <= 0) {
        drop(number);
      }
    }
  }

  private void drop(long number) {
    Held held = byNumber.remove(number);
    if (held != null) {
      byName.remove(held.name);
    }
  }

  /** The next save will write all entries. */
  void forgetChanges() {
    unsaved = new LinkedHashSet<>();
  }

  /** Writes all entries, or only those that have changed since the last call. */
  void save(GraphWriter graph, boolean all) {
    MessageWriter out = graph.out.number(lastNumber);
    out.list(
        free.entrySet(),
        it -> {
          out.string(it.getKey());
          graph.write(it.getValue());
        });
    out.list(
        all ? byNumber.keySet() : unsaved,
        number -> {
          Held held = byNumber.get(number);
          out.number(number).number(held == null ? 0 : held.unreleased);
          graph.write(held == null ? null : held.name);
        });
    forgetChanges();
  }

  void restore(GraphReader graph) {
    MessageReader in = graph.in;
    lastNumber = in.count();
    in.list(() -> enter(in.string(), graph.read(Channel.class)));
    for (int left = in.integer(); left > 0; left--) {
      long number = in.count();
      long unreleased = in.count();
      Object name = graph.read();
      drop(number);
      if (name != null) {
        hold(number, name).unreleased = unreleased;
      }
    }
  }
}
