package lampi.context;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.StringJoiner;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.Program;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/** The context of a π program: it prints each output, and numbers private names as they appear. */
public final class Listing {
  private final Map<Port, String> names = new IdentityHashMap<>();
  private int privateNames;

  private Listing() {}

  public static void listen(Dialogue dialogue, Program program, Output out) {
    Listing listing = new Listing();
    for (Name name : FreeNames.of(program)) {
      listing.names.put(dialogue.free(name.text()), PiPrinter.name(name.text()));
    }
    dialogue.serveTheRest(message -> out.line(listing.spell(message)));
  }

  private String spell(Message message) {
    StringJoiner line = new StringJoiner(", ", spell(message.channel()) + "<", ">");
    for (Value value : message.values()) {
      line.add(value instanceof Value.Data data ? data.datum().toString() : spell((Port) value));
    }
    return line.toString();
  }

  private String spell(Port name) {
    return names.computeIfAbsent(name, unseen -> "#" + ++privateNames);
  }
}
