package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Makes the steps that a search has found among {@link ThreadShape}s on the process itself, and
 * gives each as the event of a dump. That gives the steps their origins and their places in the
 * source, and checks the search against the plain transition system.
 */
public final class Stepper {
  /**
   * One guard of a thread.
   *
   * @param names the name in each slot: a {@code Private} one, or a {@code Bound} one that the
   *     context made
   */
  public record Party(ThreadShape shape, List<TraceValue> names, int guard) {}

  /** A prefix at which a thread waits. */
  public record Wait(boolean isOutput, TraceValue channel, Span span) {}

  private final ThreadTable table;
  private final int program;
  private final Configuration configuration;
  private final List<Prefix> collected = new ArrayList<>();

  /** The choices that are over. A branch of one may have been collected before that. */
  private final Set<Origin> decided = new HashSet<>();

  private long steps;

  public Stepper(ThreadTable table, int program) {
    this.table = table;
    this.program = program;
    configuration = new Configuration(table.system(program).withBudget(SearchBudget.UNLIMITED));
    configuration.onCollect = collected::add;
  }

  public Event communicate(Party sender, Party receiver) {
    Prefix output = find(sender, null);
    Prefix input = find(receiver, output);
    List<TraceValue> values = output.values.stream().map(this::outside).toList();
    List<TraceValue> made =
        new Action(true, output.channel, values)
            .names().stream().filter(name -> isMadeWith(name, output.origin)).distinct().toList();
    Event event = event(Event.Kind.TAU, outside(output.channel), values, made, output, input);
    configuration.communicate(output, input);
    return event;
  }

  /** The context takes an output. */
  public Event take(Party sender) {
    Prefix output = find(sender, null);
    return perform(output, configuration.publicNames.action(output));
  }

  /** The context sends these values, which are written as in a trace. */
  public Event give(Party receiver, List<TraceValue> values) {
    Prefix input = find(receiver, null);
    return perform(input, new Action(false, outside(input.channel), values));
  }

  /** What a {@link Party} calls a name of the trace. */
  public TraceValue inside(TraceValue label) {
    return configuration.publicNames.inside(label);
  }

  /** The fault of an output that meets an input for so many values. */
  public Fault mismatch(Party sender, int expected) {
    Prefix output = find(sender, null);
    return new Fault(
        "a message of %s meets an input for %d"
            .formatted(Phrases.count(output.arity, "value"), expected),
        span(output));
  }

  /** Why the first thread that went wrong did so. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(configuration.fault);
  }

  /** The threads that would make a run stuck if it ended here, each with the prefixes it offers. */
  public List<List<Wait>> blocked() {
    Map<Origin, List<Wait>> threads = new LinkedHashMap<>();
    for (List<Prefix> prefixes : List.of(collected, configuration.prefixes())) {
      for (Prefix prefix : prefixes) {
        if (!decided.contains(prefix.choice()) && table.threadOf(prefix, program).shape().blocks) {
          threads.put(
              prefix.choice(),
              (prefix.isBranch() ? prefix.branches : List.of(prefix))
                  .stream().map(it -> new Wait(it.isOutput(), it.channel, span(it))).toList());
        }
      }
    }
    return List.copyOf(threads.values());
  }

  private Event perform(Prefix prefix, Action action) {
    int before = configuration.publicNames.introduced();
    List<TraceValue> fresh =
        action.names().stream()
            .filter(name -> name instanceof TraceValue.Bound it && it.number() > before)
            .distinct()
            .toList();
    Event event =
        prefix.isOutput()
            ? event(Event.Kind.OUT, action.channel(), action.values(), fresh, prefix, null)
            : event(Event.Kind.IN, action.channel(), action.values(), fresh, null, prefix);
    configuration.perform(prefix, action);
    return event;
  }

  private Event event(
      Event.Kind kind,
      TraceValue channel,
      List<TraceValue> values,
      List<TraceValue> fresh,
      @Nullable Prefix output,
      @Nullable Prefix input) {
    return new Event(
        ++steps,
        kind,
        channel,
        values,
        fresh,
        output == null ? null : output.origin,
        input == null ? null : input.origin,
        "local",
        0,
        span(output),
        span(input));
  }

  /** Picks a prefix that is this party, and that can communicate with the partner, if any. */
  private Prefix find(Party party, @Nullable Prefix partner) {
    ThreadShape.Guard guard = party.shape().guards[party.guard()];
    TraceValue channel =
        guard.channel < 0
            ? table.freeNames().get(-1 - guard.channel)
            : party.names().get(guard.channel);
    ThreadTable.Filled wanted = new ThreadTable.Filled(party.shape(), party.names());
    for (Prefix prefix : configuration.waiting(channel, guard.isOutput)) {
      if (Math.max(0, prefix.branches.indexOf(prefix)) == party.guard()
          && (partner == null || !prefix.excludes(partner))
          && table.threadOf(prefix, program).equals(wanted)) {
        if (prefix.isBranch()) {
          decided.add(prefix.choice());
        }
        return prefix;
      }
    }
    throw new IllegalStateException("the process lacks step " + (steps + 1) + " of a schedule");
  }

  private TraceValue outside(TraceValue value) {
    return configuration.publicNames.outside(value);
  }

  private static boolean isMadeWith(TraceValue name, Origin prefix) {
    return name instanceof TraceValue.Private it
        && it.origin().step() == prefix.step()
        && it.origin().side() == prefix.side();
  }

  private static Span span(@Nullable Prefix prefix) {
    return prefix == null ? Span.NONE : Subterms.span(prefix.source());
  }
}
