package lampi.calculus.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import lampi.calculus.text.Phrases;

/** Reads JSON. An array is a list, an object is a map, and {@code null} is {@code :null}. */
public final class JsonReader {
  /**
   * Jackson's limits are lifted, as this class has its own. Nor may it refuse an object with many
   * names of one hash.
   */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private JsonReader() {}

  /** Reads a text that is one JSON value, or throws {@link MalformedValue}. */
  public static Object read(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      if (json.nextToken() == null) {
        throw new MalformedValue("expected a JSON value, but the text ends", text.length());
      }
      Object value = value(json);
      if (json.nextToken() != null) {
        throw new MalformedValue("the text goes on after its one JSON value", start(json));
      }
      return value;
    } catch (JsonProcessingException e) {
      throw malformed(e, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object value(JsonParser json) throws IOException {
    Deque<List<Object>> open = new ArrayDeque<>();
    for (JsonToken token = json.currentToken(); ; token = json.nextToken()) {
      if (token.isStructStart()) {
        if (open.size() == ValueReader.NESTING_LIMIT) {
          throw ValueReader.tooDeep(start(json));
        }
        open.push(new ArrayList<>());
        continue;
      }
      Object value =
          switch (token) {
            case END_ARRAY -> Lists.of(open.pop());
            case END_OBJECT -> OrderedMap.of(open.pop().toArray());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(json);
            case VALUE_TRUE, VALUE_FALSE -> token == JsonToken.VALUE_TRUE;
            case VALUE_NULL -> Atom.NULL;
            default -> json.getText();
          };
      if (open.isEmpty()) {
        return value;
      }
      open.element().add(value);
    }
  }

  private static Object number(JsonParser json) throws IOException {
    if (json.getTextLength() > ValueReader.DIGITS_LIMIT) {
      throw new MalformedValue(
          "this number has more than " + Phrases.grouped(ValueReader.DIGITS_LIMIT) + " digits",
          start(json));
    } else if (json.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      return Numbers.integer(json.getText());
    } else if (Double.isInfinite(json.getDoubleValue())) {
      throw new MalformedValue("this number is too large for a float", start(json));
    }
    return json.getDoubleValue();
  }

  private static int start(JsonParser json) {
    return (int) json.currentTokenLocation().getCharOffset();
  }

  /** Takes from Jackson's message what is about the text, and leaves what is about Jackson. */
  private static MalformedValue malformed(JsonProcessingException e, String text) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return new MalformedValue("the text ends in the middle of a JSON value", text.length());
    }
    String cause =
        message
            .replaceAll(
                "(?s)( \\(for \\w+ starting at|[:;,]? \\(?(not recognized as one|[Ee]nable |consider enabling)).*",
                "")
            .replaceAll(" \\(code \\d+[^)]*\\)", "");
    cause =
        Pattern.compile("\\(\\(CTRL-CHAR, code (\\d+)\\)\\)")
            .matcher(cause)
            .replaceAll(control -> Phrases.character(Integer.parseInt(control.group(1))));
    JsonLocation place = e.getLocation();
    return new MalformedValue(
        Phrases.printable(Character.toLowerCase(cause.charAt(0)) + cause.substring(1)),
        place == null ? 0 : (int) Math.max(0, place.getCharOffset()));
  }
}
