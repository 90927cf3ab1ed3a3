package lampi.calculus.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;

/**
 * Writes a value as JSON, on one line. A tuple is an array. An atom other than {@code :null} is the
 * string of its name, and a key that is no text or atom is the string of its printed form.
 */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private JsonWriter() {}

  /**
   * Throws {@link Undefined} for a name, a float that is not finite, or two keys with one string.
   */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escapeUnpaired(text.toString());
  }

  private static void write(Object root, JsonGenerator json) throws IOException {
    Deque<Iterator<Object>> open = new ArrayDeque<>();
    begin(root, json, open);
    while (!open.isEmpty()) {
      Iterator<Object> parts = open.element();
      boolean inObject = json.getOutputContext().inObject();
      if (parts.hasNext()) {
        if (inObject) {
          json.writeFieldName(string(parts.next()));
        }
        begin(parts.next(), json, open);
      } else if (inObject) {
        open.pop();
        json.writeEndObject();
      } else {
        open.pop();
        json.writeEndArray();
      }
    }
  }

  private static void begin(Object value, JsonGenerator json, Deque<Iterator<Object>> open)
      throws IOException {
    switch (ValueKind.of(value)) {
      case INTEGER -> json.writeNumber(value.toString());
      case FLOAT -> {
        if (!Double.isFinite((Double) value)) {
          throw noForm(value);
        }
        json.writeNumber(Numbers.print((Double) value));
      }
      case BOOLEAN -> json.writeBoolean((Boolean) value);
      case ATOM, TEXT -> json.writeString(value.equals(Atom.NULL) ? null : string(value));
      case TUPLE, LIST -> {
        json.writeStartArray();
        open.push(
            (value instanceof Tuple it ? Arrays.asList(it.parts()) : Lists.elements(value))
                .iterator());
      }
      case MAP -> {
        requireDistinctNames((OrderedMap) value);
        json.writeStartObject();
        open.push(Arrays.asList(((OrderedMap) value).parts()).iterator());
      }
      case NAME -> throw noForm(value);
    }
  }

  /** A reader would keep only one of two entries with the same name. */
  private static void requireDistinctNames(OrderedMap map) {
    if (map.size() < 2 || map.hasOnlyTextKeys()) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Object key : map.keys()) {
      if (!names.add(string(key))) {
        throw new Undefined(
            "in JSON, two keys of this map would both be " + Values.describe(string(key)));
      }
    }
  }

  private static String string(Object value) {
    return value instanceof String text
        ? text
        : value instanceof Atom atom ? atom.name() : ValuePrinter.print(value);
  }

  private static Undefined noForm(Object value) {
    return new Undefined("JSON has no form for " + Values.describe(value));
  }

  /** Jackson leaves half of a surrogate pair as it is, and UTF-8 would lose it. */
  private static String escapeUnpaired(String json) {
    if (json.codePoints().noneMatch(JsonWriter::isUnpaired)) {
      return json;
    }
    StringBuilder out = new StringBuilder();
    json.codePoints()
        .forEach(
            c ->
                out.append(isUnpaired(c) ? "\\u" + Integer.toHexString(c) : Character.toString(c)));
    return out.toString();
  }

  private static boolean isUnpaired(int c) {
    return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
  }
}
