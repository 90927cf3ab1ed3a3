package lampi.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * A dump as one HTML file that needs no network. Text from the dump goes only into a block of JSON
 * without a {@code <} in it, and the script puts it only into text nodes.
 */
public final class TracePage {
  /** Browsers cannot scroll over many more rows than this. */
  public static final long MOST_EVENTS = 500_000;

  /**
   * Recognises an earlier page by its title and its block of data, so that a new one may replace
   * it.
   */
  public static final FileKind KIND =
      new FileKind(
          "page",
          Pattern.compile(
              "(?s)<!DOCTYPE html>.{0,1000}<title>lampi trace</title>.*<script id=\"dump\""),
          true);

  private static final List<String> SCRIPTS =
      List.of("layout.js", "chart.js", "panel.js", "main.js");

  private final JsonGenerator json;
  private final List<Source> files;

  private TracePage(JsonGenerator json, List<Source> files) {
    this.json = json;
    this.files = files;
  }

  /** Writes the page, and returns whether the limit left out an event. */
  public static boolean write(DumpReader dump, EventFilter selection, Writer out)
      throws IOException {
    out.write(resource("page.html").replace("/* page.css */", resource("page.css")));
    out.write("<script id=\"dump\" type=\"application/json\">");
    JsonGenerator json = new JsonFactory().createGenerator(out).setCharacterEscapes(new NoMarkup());
    boolean leftOut = new TracePage(json, dump.header().files()).data(dump, selection);
    json.flush();
    out.write("</script>\n<script>\n\"use strict\";\n");
    for (String script : SCRIPTS) {
      out.write(resource(script));
    }
    out.write("</script>\n");
    return leftOut;
  }

  private boolean data(DumpReader dump, EventFilter selection) throws IOException {
    json.writeStartObject();
    json.writeStringField("source", dump.header().run().source());
    json.writeStringField("settings", EventCaptions.settings(dump.header().run()));
    json.writeArrayFieldStart("files");
    for (Source file : files) {
      json.writeArray(new String[] {file.name(), file.text()}, 0, 2);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("events");
    boolean leftOut = selection.read(dump, this::event);
    json.writeEndArray();
    json.writeNumberField("total", dump.events());
    json.writeStringField("summary", EventCaptions.summary(dump));
    json.writeEndObject();
    return leftOut;
  }

  /** Writes an event's fields in the order that {@code readEvent} in layout.js expects. */
  private void event(Event event, boolean wanted) throws IOException {
    if (!wanted) {
      return;
    }
    json.writeStartArray();
    json.writeNumber(event.number());
    json.writeString(event.kind().toString());
    json.writeString(event.channel().toString());
    labels(event.values());
    labels(event.fresh());
    labels(namesInside(event.values()));
    cause(event.sender());
    cause(event.receiver());
    json.writeString(event.node());
    json.writeNumber(event.worker());
    span(event.output());
    span(event.input());
    json.writeEndArray();
  }

  private static List<TraceValue> namesInside(List<TraceValue> values) {
    return values.stream()
        .filter(TraceValue.Data.class::isInstance)
        .flatMap(value -> value.names().stream())
        .distinct()
        .toList();
  }

  private void labels(List<TraceValue> labels) throws IOException {
    json.writeStartArray();
    for (TraceValue label : labels) {
      json.writeString(label.brief(EventCaptions.LONGEST_DETAIL));
    }
    json.writeEndArray();
  }

  private void cause(@Nullable Origin origin) throws IOException {
    json.writeNumber(origin == null ? -1 : origin.step());
  }

  private void span(Span span) throws IOException {
    int file = files.indexOf(span.source());
    if (file < 0) {
      json.writeNull();
    } else {
      json.writeArray(new int[] {file, span.start(), span.end()}, 0, 3);
    }
  }

  private static String resource(String name) {
    return Resource.text(TracePage.class, name);
  }

  /** Only a {@code <} can end a script element. */
  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int letter) {
      return null;
    }
  }
}
