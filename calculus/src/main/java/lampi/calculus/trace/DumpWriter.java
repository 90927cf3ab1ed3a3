package lampi.calculus.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.TemporaryOutput;
import org.jspecify.annotations.Nullable;

/** Writes the format of docs/traces.md. */
final class DumpWriter {

  private static final int BUFFER = 1 << 16;

  /**
   * A visible action is flushed, in case the run hangs and is killed. This is the least time
   * between two flushes.
   */
  private static final long FLUSH_NANOS = 100_000_000;

  private final Path file;
  private final List<Source> files;
  private final TemporaryOutput draft;
  private final JsonGenerator json;
  private final Map<Span, String> places = new HashMap<>();
  private long lastFlush = System.nanoTime() - FLUSH_NANOS;
  private boolean broken;

  /** The dump takes its place as soon as it has a header, so a run that is killed leaves one. */
  DumpWriter(OutputFile output, DumpHeader header) {
    file = output.path();
    if (file.toString().equals("-")) {
      throw new BadInput("a dump goes to a file, and `-` is none; name one, such as run.jsonl");
    }
    files = header.files();
    List<String> sources = new ArrayList<>(List.of(header.run().source()));
    files.forEach(source -> sources.add(source.name()));
    draft = output.madeFrom(sources).open();
    try {
      boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
      OutputStream out =
          new BufferedOutputStream(compressed ? new QuickGzip(draft) : draft, BUFFER);
      json = new JsonFactory().createGenerator(out).setRootValueSeparator(null);
      header(header);
      draft.install();
    } catch (IOException e) {
      throw broken(e);
    }
  }

  private void header(DumpHeader header) throws IOException {
    DumpHeader.Run run = header.run();
    json.writeStartObject();
    json.writeStringField("format", "lampi-trace");
    json.writeNumberField("version", header.version());
    json.writeStringField("source", run.source());
    json.writeStringField("encoding", run.encoding());
    json.writeStringField("order", run.order());
    if (run.adapter() != null) {
      json.writeStringField("adapter", run.adapter());
    }
    json.writeStringField("engine", run.engine());
    json.writeStringField("lts", run.lts().toString());
    json.writeObjectField("seed", run.seed());
    json.writeStringField("steps", run.visibleOnly() ? "visible" : "all");
    json.writeStringField("digest", header.digest());
    json.writeArrayFieldStart("files");
    for (Source source : files) {
      json.writeStartObject();
      json.writeStringField("name", source.name());
      json.writeStringField("text", source.text());
      json.writeEndObject();
    }
    json.writeEndArray();
    endLine();
    json.flush();
  }

  void event(Event event) {
    if (broken) {
      return;
    }
    Iterator<DumpValue> forms = forms(event).iterator();
    try {
      json.writeStartObject();
      json.writeNumberField("n", event.number());
      json.writeStringField("kind", event.kind().toString());
      json.writeStringField("channel", event.channel().toString());
      labels("values", event.values(), forms);
      labels("new", event.fresh(), forms);
      if (event.sender() != null || event.receiver() != null) {
        provenance(event);
      }
      json.writeStringField("node", event.node());
      if (event.place().isKnown()) {
        json.writeStringField("place", places.computeIfAbsent(event.place(), Span::place));
      }
      span("output", event.output());
      span("input", event.input());
      endLine();
      if (event.isVisible() && System.nanoTime() - lastFlush >= FLUSH_NANOS) {
        json.flush();
        lastFlush = System.nanoTime();
      }
    } catch (IOException e) {
      throw broken(e);
    }
  }

  /** They are made before the line is begun, so that a refusal leaves only whole lines. */
  private List<DumpValue> forms(Event event) {
    try {
      return DumpValue.in(event.values(), DumpValue.LONGEST_MESSAGE);
    } catch (DumpValue.Unreadable e) {
      String cause = "the message of event " + event.number() + " " + e.getMessage();
      end(new RecordedEnding(RecordedEnding.Reason.FAILED, cause), event.number() - 1);
      broken = true;
      throw new BadInput(file + ": " + cause + ", which a dump cannot hold; trace a smaller input");
    }
  }

  private void provenance(Event event) throws IOException {
    origin("sender", event.sender());
    origin("receiver", event.receiver());
    json.writeArrayFieldStart("causes");
    for (long cause : event.causes()) {
      json.writeNumber(cause);
    }
    json.writeEndArray();
    json.writeNumberField("worker", event.worker());
  }

  void end(RecordedEnding ending, long events) {
    if (broken) {
      return;
    }
    try {
      json.writeStartObject();
      json.writeStringField("end", ending.reason().toString());
      json.writeStringField("detail", ending.detail());
      json.writeNumberField("events", events);
      endLine();
      json.close();
    } catch (IOException e) {
      throw broken(e);
    }
  }

  private void labels(String field, List<TraceValue> labels, Iterator<DumpValue> forms)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (TraceValue label : labels) {
      if (!DumpVersion.isInVersionOne(label.plain())) {
        forms.next().write(json);
      } else if (label instanceof TraceValue.Data data) {
        json.writeRawValue(data.toString());
      } else {
        json.writeString(label.toString());
      }
    }
    json.writeEndArray();
  }

  private void origin(String field, @Nullable Origin origin) throws IOException {
    if (origin != null) {
      json.writeStringField(field, origin.toString());
    }
  }

  private void span(String field, Span span) throws IOException {
    int index = files.indexOf(span.source());
    if (index >= 0) {
      json.writeFieldName(field);
      json.writeArray(new int[] {index, span.start(), span.end()}, 0, 3);
    }
  }

  private void endLine() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** Stops writing without a footer. The file then reads as a dump that was cut short. */
  private BadInput broken(IOException fault) {
    broken = true;
    try {
      draft.close();
    } catch (IOException again) {
      fault.addSuppressed(again);
    }
    return FileFault.writing(file, fault);
  }

  /** The run waits for the compressor, so it is set to be fast. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER, true);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
