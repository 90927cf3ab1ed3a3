package lampi.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads back the β-normal form under a lazy encoding. The context makes a name for the value of
 * each unknown variable. When that name is called, the context answers with a new name that stands
 * for the application. So the value of a body is either a function or {@code x M1 ... Mn}, and each
 * argument M is then read back in the same way.
 */
final class LazyReadBack extends ReadBack {
  /** A variable alone, or a shorter spine applied to the trigger of an argument. */
  private record Spine(Name head, @Nullable Spine function, @Nullable Port argument) {}

  private final Map<Port, Spine> spines = new HashMap<>();

  LazyReadBack(ProgramCall call, Limits limits, Consumer<String> notes) {
    super(call, limits, notes);
  }

  @Override
  void declare(ContextSession session, Port name, Name variable) {
    session.trigger(name, standFor(session, new Spine(variable, null, null)));
  }

  private Port standFor(ContextSession session, Spine spine) {
    Port name = session.fresh();
    spines.put(name, spine);
    return session.serve(
        name,
        call -> {
          if (grow()) {
            Spine longer = new Spine(spine.head(), spine, ContextSession.port(call, 0));
            session.send(ContextSession.port(call, 1), standFor(session, longer));
          }
        });
  }

  @Override
  boolean isCalling() {
    return false;
  }

  @Override
  Supplier<Term> body(ContextSession session, PendingAnswer answer, int depth) {
    if (answer.value instanceof Value.Data data) {
      return structure(session, data, depth);
    }
    if (!(answer.value instanceof Port name)) {
      return () -> ELLIPSIS;
    }
    Spine spine = spines.get(name);
    return spine == null ? function(name, depth) : applications(spine, depth);
  }

  @Override
  Supplier<Term> nameInside(ContextSession unused, Port trigger, int depth) {
    return askForPart(depth, (session, continuation) -> session.send(trigger, continuation));
  }

  private Supplier<Term> applications(Spine spine, int depth) {
    Deque<Port> triggers = new ArrayDeque<>();
    for (Spine at = spine; at != null && at.argument() != null; at = at.function()) {
      triggers.push(at.argument());
    }
    List<Supplier<Term>> arguments = new ArrayList<>();
    for (Port trigger : triggers) {
      arguments.add(ask(depth, (session, continuation) -> session.send(trigger, continuation)));
    }
    return () -> {
      Term term = variable(spine.head());
      for (Supplier<Term> argument : arguments) {
        term = application(term, argument.get());
      }
      return term;
    };
  }
}
