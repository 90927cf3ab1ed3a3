package lampi.context;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.sorts.Sort;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.SpellingSuggestions;

/**
 * The names on which the user of a π process may send, with their sorts. They are the free names,
 * and the names that an earlier message has carried in or out. Any thread may use it.
 */
public final class KnownChannels {
  private final Map<ContextName, Sort> sorts = new HashMap<>();
  private final List<String> free;

  public KnownChannels(PiProgram program) {
    Sorts inferred = Sorts.infer(program);
    free = FreeNames.of(program).stream().map(Name::text).sorted().toList();
    free.forEach(text -> sorts.put(new ContextName(text, false), inferred.of(text)));
  }

  /** Learns the names in a message for the process, or throws {@link Undefined} to refuse it. */
  public synchronized void admit(NamedMessage message) {
    Sort sort = sorts.get(message.channel());
    int arity = message.values().size();
    if (sort == null) {
      throw unknown(message.channel());
    } else if (!sort.arities().isEmpty() && !sort.arities().contains(arity)) {
      throw new Undefined(
          "a message on %s has %s, but this one has %d"
              .formatted(
                  quoted(message.channel()),
                  sort.arities().stream()
                      .map(count -> Phrases.count(count, "value"))
                      .collect(Collectors.joining(" or ")),
                  arity));
    }
    for (Object value : message.values()) {
      for (Object carried : Values.names(value)) {
        if (carried instanceof ContextName name && name.isPrivate() && !sorts.containsKey(name)) {
          throw unknown(name);
        }
      }
    }
    learn(message);
  }

  /** Learns the names in a message. */
  synchronized void learn(NamedMessage message) {
    Sort sort = sorts.getOrDefault(message.channel(), Sort.UNUSED);
    List<Object> values = message.values();
    for (int i = 0; i < values.size(); i++) {
      Iterator<Sort> carried = sort.carried(values.size(), i).ofNamesIn(values.get(i)).iterator();
      for (Object name : Values.names(values.get(i))) {
        sorts.putIfAbsent((ContextName) name, carried.next());
      }
    }
  }

  private Undefined unknown(ContextName name) {
    if (name.isPrivate()) {
      return new Undefined("the process has not given away a name " + quoted(name));
    }
    String known = free.isEmpty() ? "it has none" : "it has " + String.join(", ", free);
    return new Undefined(
        "the process has no public name %s; %s"
            .formatted(
                quoted(name), SpellingSuggestions.suggestion(name.text(), free).orElse(known)));
  }

  private static String quoted(ContextName name) {
    return "`" + Phrases.printable(Phrases.brief(name.text())) + "`";
  }
}
