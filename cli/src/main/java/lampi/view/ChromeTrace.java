package lampi.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;

/**
 * A dump in Chrome's trace event format, which Perfetto opens. A node is a process, a worker is a
 * thread, an event is a slice and a cause is a flow. A dump has no clock, so time counts events.
 */
public final class ChromeTrace {
  private static final int MICROSECONDS_PER_EVENT = 10;

  private record Track(int process, int thread) {}

  private final JsonGenerator json;
  private final EventCaptions captions = new EventCaptions();
  private final Map<String, Integer> processes = new HashMap<>();
  private final Map<Track, Track> tracks = new HashMap<>();
  private final RecentEvents<Track> recent = new RecentEvents<>();
  private long flows;

  private ChromeTrace(JsonGenerator json) {
    this.json = json;
  }

  /** Writes the dump, and returns whether the limit left out an event. */
  public static boolean write(DumpReader dump, EventFilter selection, Writer out)
      throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.writeStartObject();
    json.writeArrayFieldStart("traceEvents");
    boolean leftOut = selection.read(dump, new ChromeTrace(json)::event);
    json.writeEndArray();
    json.writeObjectFieldStart("otherData");
    json.writeStringField("source", dump.header().run().source());
    json.writeStringField("settings", EventCaptions.settings(dump.header().run()));
    json.writeStringField("ending", dump.describeEnding());
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
    return leftOut;
  }

  private void event(Event event, boolean wanted) throws IOException {
    if (!wanted) {
      recent.add(null);
      return;
    }
    Track track = track(event);
    String name = event.action().brief();
    start("X", name, event.kind().toString(), track, event.number());
    json.writeNumberField("dur", MICROSECONDS_PER_EVENT - 2);
    json.writeObjectFieldStart("args");
    json.writeNumberField("event", event.number());
    String message = event.action().brief(EventCaptions.LONGEST_DETAIL);
    if (!message.equals(name)) {
      json.writeStringField("message", message);
    }
    json.writeStringField("causes", event.causes().toString());
    json.writeStringField("place", captions.place(event.place()));
    json.writeEndObject();
    end();
    for (long cause : event.causes()) {
      Track from = recent.of(cause).orElse(null);
      if (from != null) {
        flows++;
        flow("s", from, cause);
        flow("f", track, event.number());
      }
    }
    recent.add(track);
  }

  private void flow(String phase, Track track, long event) throws IOException {
    start(phase, "cause", "cause", track, event);
    json.writeNumberField("id", flows);
    json.writeStringField("bp", "e");
    end();
  }

  private Track track(Event event) throws IOException {
    boolean newNode = processes.putIfAbsent(event.node(), processes.size() + 1) == null;
    Track track = new Track(processes.getOrDefault(event.node(), 0), event.worker() + 2);
    if (newNode) {
      name("process_name", track, event.node().isEmpty() ? "process" : event.node());
    }
    Track known = tracks.putIfAbsent(track, track);
    if (known == null) {
      boolean hasWorker = event.worker() != Event.NO_WORKER;
      name("thread_name", track, hasWorker ? "worker " + event.worker() : "actions");
    }
    return known == null ? track : known;
  }

  private void name(String what, Track track, String name) throws IOException {
    start("M", what, "__metadata", track, 0);
    json.writeObjectFieldStart("args");
    json.writeStringField("name", name);
    json.writeEndObject();
    end();
  }

  private void start(String phase, String name, String category, Track track, long event)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", phase);
    json.writeStringField("name", name);
    json.writeStringField("cat", category);
    json.writeNumberField("pid", track.process());
    // Perfetto takes a thread's number to be unique over all processes.
    json.writeNumberField("tid", 1000L * track.process() + track.thread());
    json.writeNumberField("ts", MICROSECONDS_PER_EVENT * event);
  }

  private void end() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
