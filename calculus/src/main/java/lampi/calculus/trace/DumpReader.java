package lampi.calculus.trace;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.JsonObject.Malformed;
import org.jspecify.annotations.Nullable;

/**
 * Reads a dump one event at a time. A malformed line is a {@link BadInput} that names it. A dump
 * that was cut short reads up to its last whole event, and has no {@link #ending}.
 */
public final class DumpReader implements AutoCloseable {
  private final Path file;
  private final LineReader lines;
  private final DumpHeader header;
  private long events;
  private boolean finished;
  private @Nullable RecordedEnding ending;

  private DumpReader(Path file, LineReader lines) {
    this.file = file;
    this.lines = lines;
    try {
      JsonObject first = line();
      if (first == null) {
        throw new Malformed("the file is empty, or ends inside its header");
      }
      header = header(first);
    } catch (Malformed e) {
      throw malformed(e.getMessage() + "; a dump comes from `run --trace` or `trace record`");
    }
  }

  public static DumpReader open(Path file) {
    if (file.toString().equals("-")) {
      throw new BadInput(
          "a dump is read from a file, and `-` is none; for a pipe, name /dev/stdin");
    }
    try {
      InputStream in = Files.newInputStream(file);
      try {
        return new DumpReader(file, new LineReader(in));
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (EOFException e) {
      throw new BadInput(file + ":1: the file ends inside its header");
    } catch (IOException e) {
      throw FileFault.reading(file, e);
    }
  }

  public DumpHeader header() {
    return header;
  }

  /** The next event, or null after the last. */
  public @Nullable Event next() {
    try {
      JsonObject fields = finished ? null : line();
      if (fields != null && !fields.has("end")) {
        return event(fields);
      }
      finished = true;
      if (fields != null) {
        ending = footer(fields);
      }
      return null;
    } catch (Malformed e) {
      throw malformed(String.valueOf(e.getMessage()));
    }
  }

  /** How many events have been read. */
  public long events() {
    return events;
  }

  /** After the last event: how the run ended, unless the dump was cut short. */
  public Optional<RecordedEnding> ending() {
    return Optional.ofNullable(ending);
  }

  /** Whether the last event has been read, and no footer came after it. */
  public boolean isCutShort() {
    return finished && ending == null;
  }

  /** The ending in words, or why it is not known. */
  public String describeEnding() {
    if (!finished) {
      return "the rest was not read";
    }
    return ending != null
        ? ending.toString()
        : "cut short after event " + events + ", with no word of how the run ended";
  }

  /** An unfinished last line is where the writer stopped, and so no error. */
  private @Nullable JsonObject line() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    try {
      String line = lines.next();
      return line == null ? null : JsonObject.parse(line);
    } catch (Malformed e) {
      if (lines.wasWhole() || lines.number() == 1) {
        throw e;
      }
      return null;
    } catch (ZipException e) {
      throw malformed("the compressed data after this line is damaged");
    } catch (IOException e) {
      throw FileFault.reading(file, e);
    }
  }

  private DumpHeader header(JsonObject fields) {
    if (!"lampi-trace".equals(fields.textOrNull("format"))) {
      throw new Malformed("this is not the header of a trace dump");
    }
    long version = fields.number("version");
    if (version > DumpHeader.VERSION) {
      throw malformed(
          "the dump has format version %d, and this lampi reads up to %d; use a newer lampi"
              .formatted(version, DumpHeader.VERSION));
    } else if (version < 1) {
      throw new Malformed("there is no format version " + version);
    }
    List<Source> files = new ArrayList<>();
    for (Object entry : fields.list("files")) {
      if (!(entry instanceof JsonObject source)) {
        throw new Malformed("`files` must be a list of objects");
      }
      files.add(new Source(source.text("name"), source.text("text")));
    }
    DumpHeader.Run run =
        new DumpHeader.Run(
            fields.text("source"),
            fields.textOrNull("encoding"),
            fields.textOrNull("order"),
            fields.textOrNull("adapter"),
            fields.textOrNull("engine"),
            fields.choice("lts", List.of(Lts.values())),
            fields.has("seed") ? fields.number("seed") : null,
            fields.choice("steps", List.of("all", "visible")).equals("visible"));
    return new DumpHeader((int) version, run, fields.text("digest"), List.copyOf(files));
  }

  private Event event(JsonObject fields) {
    if (fields.number("n") != events + 1) {
      throw new Malformed("expected event " + (events + 1) + ", but `n` is " + fields.number("n"));
    }
    Event.Kind kind = fields.choice("kind", List.of(Event.Kind.values()));
    boolean full = !header.run().visibleOnly();
    if (kind == Event.Kind.TAU && !full) {
      throw new Malformed("this is an internal step, but the header says that there are none");
    }
    long worker = fields.has("worker") ? fields.number("worker") : Event.NO_WORKER;
    Event event =
        new Event(
            events + 1,
            kind,
            TraceValueParser.name(fields.text("channel")),
            labels(fields.list("values")),
            labels(fields.list("new")),
            origin(fields, "sender"),
            origin(fields, "receiver"),
            fields.text("node"),
            (int) Math.max(Event.NO_WORKER, Math.min(worker, Integer.MAX_VALUE)),
            span(fields, "output"),
            span(fields, "input"));
    events++;
    return event;
  }

  private static List<TraceValue> labels(List<?> values) {
    List<TraceValue> labels = new ArrayList<>(values.size());
    values.forEach(value -> labels.add(TraceValueParser.value(value)));
    return labels;
  }

  private @Nullable Origin origin(JsonObject fields, String name) {
    Origin origin = fields.has(name) ? TraceValueParser.origin(fields.text(name)) : null;
    if (origin != null && origin.step() > events) {
      throw new Malformed("the " + name + " comes from event " + origin.step() + ", a later one");
    }
    return origin;
  }

  private Span span(JsonObject fields, String name) {
    if (!fields.has(name)) {
      return Span.NONE;
    }
    List<?> triple = fields.list(name);
    int index = offset(triple, 0);
    int start = offset(triple, 1);
    int end = offset(triple, 2);
    if (index < 0
        || index >= header.files().size()
        || start < 0
        || end < start
        || end > header.files().get(index).text().length()) {
      throw new Malformed("`" + name + "` must be [file, start, end], within the header's files");
    }
    return new Span(header.files().get(index), start, end);
  }

  private static int offset(List<?> triple, int index) {
    return triple.size() == 3
            && triple.get(index) instanceof BigInteger number
            && number.bitLength() < Integer.SIZE
        ? number.intValue()
        : -1;
  }

  private RecordedEnding footer(JsonObject fields) {
    RecordedEnding.Reason reason = fields.choice("end", List.of(RecordedEnding.Reason.values()));
    RecordedEnding read =
        new RecordedEnding(reason, fields.has("detail") ? fields.text("detail") : "");
    if (fields.number("events") != events) {
      throw new Malformed(
          "the footer counts " + fields.number("events") + " events, but there are " + events);
    }
    if (line() != null) {
      throw new Malformed("this line comes after the footer");
    }
    return read;
  }

  private BadInput malformed(String cause) {
    return new BadInput(file + ":" + Math.max(1, lines.number()) + ": " + Phrases.printable(cause));
  }

  @Override
  public void close() {
    try {
      lines.close();
    } catch (IOException e) {
      throw FileFault.reading(file, e);
    }
  }
}
