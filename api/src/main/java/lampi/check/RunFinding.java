package lampi.check;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.Fault;
import lampi.calculus.lts.StateGraph;
import lampi.calculus.lts.Stepper;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.TraceValue;
import lampi.checker.deadlock.RunVerdict;
import lampi.checker.deadlock.Schedule;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/**
 * All that a verification found out about one program.
 *
 * @param trial null unless the verdict was to be confirmed
 */
public record RunFinding(RunVerdict verdict, @Nullable Trial trial) implements Report {
  /** Of a longer schedule, so many steps are shown at each end. */
  private static final int AT_EACH_END = 25;

  private static final int MOST_THREADS = 20;

  /** What the running actors did, in words. */
  public record Trial(Confirmation.Agreement agreement, String detail) {}

  @Override
  public String answer() {
    return verdict.answer();
  }

  @Override
  public String reason() {
    return verdict.reason();
  }

  @Override
  public List<String> witness() {
    Schedule schedule = verdict.schedule();
    return schedule == null
        ? List.of()
        : schedule.events().stream().map(it -> it.action().toString()).toList();
  }

  @Override
  public Optional<Confirmation.Agreement> agreement() {
    return Optional.ofNullable(trial).map(Trial::agreement);
  }

  @Override
  public String text() {
    StringBuilder text = new StringBuilder(answer() + "\n" + VerdictText.lines(reason()) + "\n");
    Schedule schedule = verdict.schedule();
    if (schedule != null) {
      addSteps(schedule, text);
      addEnd(schedule, text);
    }
    if (trial != null) {
      String start =
          switch (trial.agreement()) {
            case CONFIRMS -> "Confirmed on the running processes: ";
            case INCONCLUSIVE -> "Not confirmed: ";
            case CONTRADICTS -> "CONTRADICTED by the running processes: ";
          };
      text.append(start).append(trial.detail()).append(".\n");
    }
    return text.toString();
  }

  /** Such as {@code 2 threads wait for ever}. */
  static String waiting(Schedule schedule) {
    int threads = schedule.blocked().size();
    return threads == 0
        ? "nothing can move, and there is no result"
        : Phrases.count(threads, "thread") + (threads == 1 ? " waits" : " wait") + " for ever";
  }

  private static void addSteps(Schedule schedule, StringBuilder text) {
    List<Event> events = schedule.events();
    if (!events.isEmpty()) {
      text.append(
          schedule.isShortest()
              ? "A shortest schedule:\n"
              : "A schedule, perhaps not a shortest one:\n");
    }
    List<Event> shown =
        events.stream()
            .filter(it -> it.number() <= AT_EACH_END || it.number() > events.size() - AT_EACH_END)
            .toList();
    int digits = String.valueOf(events.size()).length();
    int width = shown.stream().mapToInt(it -> step(it).length()).max().orElse(0);
    for (Event event : shown) {
      String number = String.valueOf(event.number());
      text.append(" ".repeat(2 + digits - number.length())).append(number).append(". ");
      text.append(step(event)).append(" ".repeat(2 + width - step(event).length()));
      text.append(places(event)).append('\n');
      if (event.number() == AT_EACH_END && shown.size() < events.size()) {
        text.append("  … (--witness FILE and --json have every step)\n");
      }
    }
  }

  private static void addEnd(Schedule schedule, StringBuilder text) {
    Fault fault = schedule.fault();
    if (fault != null) {
      text.append(fault.span().describe(fault.cause(), "")).append('\n');
      return;
    }
    List<List<Stepper.Wait>> threads = inWrittenOrder(schedule);
    text.append("Then ").append(waiting(schedule)).append(threads.isEmpty() ? ".\n" : ":\n");
    for (List<Stepper.Wait> thread : threads.subList(0, Math.min(threads.size(), MOST_THREADS))) {
      text.append(
          thread.stream().map(RunFinding::describe).collect(joining(",\n    or ", "  ", "\n")));
    }
    if (threads.size() > MOST_THREADS) {
      text.append("  and ")
          .append(Phrases.grouped(threads.size() - MOST_THREADS))
          .append(" more\n");
    }
  }

  private static List<List<Stepper.Wait>> inWrittenOrder(Schedule schedule) {
    return schedule.blocked().stream()
        .sorted(Comparator.comparingInt(thread -> thread.get(0).span().start()))
        .toList();
  }

  private static String describe(Stepper.Wait wait) {
    String place = wait.span().isKnown() ? wait.span().place() + ": " : "";
    return place + (wait.isOutput() ? "to send on " : "to receive on ") + wait.channel();
  }

  /** The two sides of a {@code tau.} have one place. */
  private static boolean isTau(Event event) {
    return event.values().isEmpty()
        && event.channel() instanceof TraceValue.Private name
        && name.hint().equals("tau")
        && event.output().equals(event.input());
  }

  private static String step(Event event) {
    return isTau(event) ? StateGraph.TAU : event.action().brief();
  }

  private static String places(Event event) {
    return isTau(event)
        ? "at " + place(event.output())
        : "from "
            + place(event.output())
            + " to "
            + (event.isVisible() ? "the context" : place(event.input()));
  }

  private static String place(Span span) {
    return span.isKnown() ? span.place() : "generated code";
  }

  @Override
  public String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("verdict", answer());
      json.writeStringField("reason", reason());
      json.writeNumberField("states", verdict.states());
      Schedule schedule = verdict.schedule();
      if (schedule != null) {
        write(json, schedule);
      }
      if (trial != null) {
        json.writeObjectFieldStart("confirmation");
        json.writeStringField("bearing", SettingValues.of(trial.agreement()));
        json.writeStringField("detail", trial.detail());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, Schedule schedule) throws IOException {
    Fault fault = schedule.fault();
    json.writeStringField("end", fault == null ? "stuck" : "wrong");
    json.writeBooleanField("shortest", schedule.isShortest());
    json.writeArrayFieldStart("schedule");
    for (Event event : schedule.events()) {
      json.writeStartObject();
      json.writeStringField("kind", event.kind().toString());
      json.writeStringField("step", event.action().toString());
      json.writeStringField("output", event.output().isKnown() ? event.output().place() : null);
      json.writeStringField("input", event.input().isKnown() ? event.input().place() : null);
      json.writeEndObject();
    }
    json.writeEndArray();
    if (fault != null) {
      json.writeStringField("fault", fault.toString());
    } else {
      List<String> threads =
          inWrittenOrder(schedule).stream()
              .map(thread -> thread.stream().map(RunFinding::describe).collect(joining(", or ")))
              .toList();
      Finding.strings(json, "waiting", threads);
    }
  }
}
