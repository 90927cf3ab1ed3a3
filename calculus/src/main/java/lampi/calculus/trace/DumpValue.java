package lampi.calculus.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.ValueReader;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.JsonObject.Malformed;

/**
 * A float, a text, an atom or a structure as a dump holds it: {@code {"value":"(1.5, _)",
 * "names":["@1"]}}. The value is written as in a program, so the JSON is flat however deep the
 * value is. Each name in it is a {@code _}, since the hint of a private name may have any
 * characters.
 */
record DumpValue(String printed, List<String> names) {
  /** The most characters that the values of one event may take. */
  static final int LONGEST_MESSAGE = 250_000_000;

  /** The characters of JSON's escape for half of a surrogate pair. */
  private static final int ESCAPE_LENGTH = 6;

  /** A message that {@link DumpReader} would refuse. */
  static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Unreadable(String cause) {
      super(cause, null, false, false);
    }
  }

  /** The forms of those values of a message that version 1 lacks. Throws {@link Unreadable}. */
  static List<DumpValue> in(List<TraceValue> message, int longest) {
    List<DumpValue> forms = new ArrayList<>(0);
    long room = longest;
    for (TraceValue value : message) {
      if (!DumpVersion.isInVersionOne(value.plain())) {
        DumpValue form = of(value.plain(), (int) room);
        room -= form.length();
        if (room <= 0) {
          throw new Unreadable("is longer than " + Phrases.grouped(longest) + " characters");
        }
        form.checkNesting(value.plain());
        forms.add(form);
      }
    }
    return forms;
  }

  private static DumpValue of(Object value, int longest) {
    List<String> names = new ArrayList<>(0);
    String printed =
        ValuePrinter.print(
            value,
            name -> {
              names.add(name.toString());
              return "_";
            },
            longest);
    return new DumpValue(printed, names);
  }

  /** The characters that it takes in a line, or a few more. */
  private long length() {
    long length = "{'value':,'names':[]},".length() + length(printed);
    for (String name : names) {
      length += length(name) + 1;
    }
    return length;
  }

  private static long length(String text) {
    long length = 2;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      length += c < ' ' || Character.isSurrogate(c) ? ESCAPE_LENGTH : c == '"' || c == '\\' ? 2 : 1;
    }
    return length;
  }

  /** Each level of nesting takes two brackets, so only a long structure needs to be read back. */
  private void checkNesting(Object value) {
    if (value instanceof Structure && printed.length() > 2 * ValueReader.NESTING_LIMIT) {
      try {
        ValueReader.read(printed, TraceValue.Free::new);
      } catch (MalformedValue e) {
        throw new Unreadable(
            "nests more than " + Phrases.grouped(ValueReader.NESTING_LIMIT) + " deep");
      }
    }
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("value", printed);
    if (!names.isEmpty()) {
      json.writeArrayFieldStart("names");
      for (String name : names) {
        json.writeString(name);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  /** Reads what {@link #write} wrote, or throws {@link Malformed}. */
  static TraceValue read(JsonObject fields) {
    Iterator<?> names = fields.list("names").iterator();
    try {
      Object value = ValueReader.read(fields.text("value"), word -> name(word, names));
      if (names.hasNext()) {
        throw new Malformed("`names` has more names than `value` has places for");
      }
      return TraceValue.of(value);
    } catch (MalformedValue e) {
      throw new Malformed("at character " + (e.offset() + 1) + " of `value`: " + e.getMessage());
    }
  }

  private static TraceValue name(String word, Iterator<?> names) {
    if (word.equals("_") && names.hasNext() && names.next() instanceof String name) {
      return TraceValueParser.name(name);
    }
    throw new Undefined("a name must be a `_` that has a string in `names`");
  }
}
