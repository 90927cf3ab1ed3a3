package lampi.context;

import java.util.List;
import lampi.calculus.data.JsonReader;
import lampi.calculus.data.JsonWriter;
import lampi.calculus.data.Lists;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.Texts;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;

/** The ways in which a value is read from a text, and written as one. */
public enum DataFormat {
  /** The text as it is. */
  TEXT,
  /** The list of its lines. */
  LINES,
  /** One JSON value. */
  JSON;

  /** Throws {@code BadInput} for malformed JSON. */
  public Object read(Source source) {
    try {
      return switch (this) {
        case TEXT -> source.text();
        case LINES -> Texts.lines(source.text());
        case JSON -> JsonReader.read(source.text());
      };
    } catch (MalformedValue e) {
      throw e.in(source, "");
    }
  }

  /** Reads the JSON of {@code --arg}, where a shell has often taken the quotes of a text. */
  public static Object readArgument(Source source) {
    try {
      return JsonReader.read(source.text());
    } catch (MalformedValue e) {
      throw e.in(source, "a text is '\"a\"' in a shell, and a file is @FILE");
    }
  }

  /** Throws {@link Undefined}, before it prints anything, if the value has no such form. */
  void write(Object value, OutputBuffer out) {
    switch (this) {
      case TEXT -> out.text(text(value, "the result"));
      case LINES -> lines(value).forEach(line -> out.line((String) line));
      case JSON -> out.line(JsonWriter.write(value));
    }
  }

  private static List<Object> lines(Object value) {
    if (!Lists.isList(value)) {
      throw new Undefined("the result must be a list of texts, but is " + Values.describe(value));
    }
    List<Object> lines = Lists.elements(value);
    for (int i = 0; i < lines.size(); i++) {
      if (!(lines.get(i) instanceof String)) {
        throw noText(lines.get(i), "line " + Phrases.grouped(i + 1L) + " of the result");
      }
    }
    return lines;
  }

  private static String text(Object value, String what) {
    if (value instanceof String text) {
      return text;
    }
    throw noText(value, what);
  }

  private static Undefined noText(Object value, String what) {
    return new Undefined(what + " must be a text, but is " + Values.describe(value));
  }
}
