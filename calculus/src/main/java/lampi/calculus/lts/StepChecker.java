package lampi.calculus.lts;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Follows the events of a program's own dump, and checks that each is a strong transition. An event
 * names its prefixes, so no search is needed, and only the live process is kept in memory.
 */
final class StepChecker {
  private final Configuration configuration;

  StepChecker(TransitionSystem system) {
    configuration = new Configuration(system);
  }

  /** Makes the event's transition, or says why the process has none such. */
  Optional<String> follow(Event event) {
    Prefix output = find(event.channel(), true, event.sender());
    Prefix input = find(event.channel(), false, event.receiver());
    if (event.isVisible()) {
      Prefix prefix = event.kind() == Event.Kind.OUT ? output : input;
      if (prefix == null || !configuration.performs(prefix, event.action())) {
        return Optional.of("the process cannot do this action here");
      }
      configuration.perform(prefix, event.action());
      return Optional.empty();
    }
    if (output == null || input == null) {
      String missing = output == null ? "output " + event.sender() : "input " + event.receiver();
      return Optional.of("no " + missing + " waits at " + event.channel());
    }
    if (output.excludes(input)) {
      return Optional.of("that output and that input are branches of one choice");
    }
    List<TraceValue> sent = output.values.stream().map(configuration.publicNames::outside).toList();
    if (!sent.equals(event.values())) {
      return Optional.of("that output is " + new Action(true, event.channel(), sent).brief());
    }
    if (input.arity != output.arity) {
      return Optional.of("that input takes a message of length " + input.arity);
    }
    configuration.communicate(output, input);
    return Optional.empty();
  }

  /** The ground actions that are possible without a further internal step. */
  List<Action> actions() {
    return List.copyOf(new TreeSet<>(configuration.actions()));
  }

  /** Whether the limit has cut an unfolding of constants, so that a legal event may be refused. */
  boolean isCut() {
    return configuration.cut;
  }

  private @Nullable Prefix find(TraceValue channel, boolean output, @Nullable Origin origin) {
    if (origin != null) {
      for (Prefix prefix :
          configuration.waiting(configuration.publicNames.inside(channel), output)) {
        if (prefix.origin.equals(origin)) {
          return prefix;
        }
      }
    }
    return null;
  }
}
