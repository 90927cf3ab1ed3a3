package lampi.calculus.trace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Span;

/**
 * Writes the steps of a run to a dump as they come, in bounded memory. A call returns when its step
 * is on its way to the file, which holds the run back. A file that cannot be written is a {@link
 * BadInput}. Any thread may call.
 */
public final class DumpRecorder implements AutoCloseable {
  private final DumpWriter writer;
  private final EventNaming naming;
  private final boolean visibleOnly;
  private final StepRenumbering renumbering = new StepRenumbering();
  private long events;
  private boolean ended;

  private DumpRecorder(OutputFile file, DumpHeader header, PiProgram program) {
    writer = new DumpWriter(file, header);
    naming = new EventNaming(program);
    visibleOnly = header.run().visibleOnly();
  }

  /**
   * Makes or replaces the file at once. A name in {@code .gz} is compressed. The context should
   * send only integers, booleans and names, or the header may name too old a version.
   */
  public static DumpRecorder open(OutputFile file, DumpHeader.Run run, PiProgram program) {
    return open(file, run, program, false);
  }

  /** With {@code anyValues}, the context may also send floats, texts, atoms and structures. */
  public static DumpRecorder open(
      OutputFile file, DumpHeader.Run run, PiProgram program, boolean anyValues) {
    int version = anyValues ? DumpHeader.VERSION : DumpVersion.of(program);
    return new DumpRecorder(file, DumpHeader.of(version, run, program), program);
  }

  /** Whether a trace has a value that is no integer, boolean or name. */
  public static boolean needsAnyValues(List<Action> trace) {
    return trace.stream()
        .flatMap(action -> action.values().stream())
        .anyMatch(value -> !DumpVersion.isInVersionOne(value.plain()));
  }

  /** Saves a trace that comes from no run, such as a witness. */
  public static void save(Path file, DumpHeader.Run run, PiProgram program, List<Action> trace) {
    save(OutputFile.named(file, FileKind.DUMP, false), run, program, trace);
  }

  /** Saves a trace that comes from no run, such as a witness. */
  public static void save(
      OutputFile file, DumpHeader.Run run, PiProgram program, List<Action> trace) {
    try (DumpRecorder recorder = open(file, run.withoutSteps(), program, needsAnyValues(trace))) {
      int introduced = 0;
      for (Action action : trace) {
        List<TraceValue> fresh = new ArrayList<>();
        for (TraceValue value : action.names()) {
          if (value instanceof TraceValue.Bound name && name.number() > introduced) {
            introduced = name.number();
            fresh.add(name);
          }
        }
        recorder.visible(action, fresh, "", Span.NONE, Span.NONE);
      }
      recorder.end(RecordedEnding.DONE);
    }
  }

  /** Saves all the steps of a schedule that comes from no run. */
  public static void save(
      OutputFile file,
      DumpHeader.Run run,
      PiProgram program,
      List<Event> events,
      RecordedEnding ending) {
    try (DumpRecorder recorder = open(file, run, program)) {
      events.forEach(recorder::add);
      recorder.end(ending);
    }
  }

  private synchronized void add(Event event) {
    events++;
    writer.event(event);
  }

  /** Records the next step. A message from the context to itself is no step of the process. */
  public synchronized void step(Step step) {
    boolean internal = step.sender() != null && step.receiver() != null;
    if (ended || (step.sender() == null && step.receiver() == null)) {
      return;
    }
    if (!visibleOnly) {
      add(naming.event(renumbering.keep(step)));
    } else if (!internal) {
      Event event = naming.event(step);
      visible(event.action(), event.fresh(), event.node(), event.output(), event.input());
    }
  }

  private synchronized void visible(
      Action action, List<TraceValue> fresh, String node, Span output, Span input) {
    writer.event(
        new Event(
            ++events,
            action.isOutput() ? Event.Kind.OUT : Event.Kind.IN,
            action.channel(),
            action.values(),
            fresh,
            null,
            null,
            node,
            Event.NO_WORKER,
            output,
            input));
  }

  /** Writes the footer and closes the file. Only the first ending counts. */
  public synchronized void end(RecordedEnding ending) {
    if (!ended) {
      ended = true;
      writer.end(ending, events);
    }
  }

  /** A run that has no ending by now was interrupted. */
  @Override
  public void close() {
    end(new RecordedEnding(RecordedEnding.Reason.INTERRUPTED, ""));
  }
}
