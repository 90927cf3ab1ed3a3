package lampi.calculus.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON object of a dump. Its values are strings, integers, booleans, lists and objects. */
final class JsonObject {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNestingDepth(64)
                  .build())
          .build();

  /** A line is not what the format asks for. The message gives the cause. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed(String cause) {
      super(cause, null, false, false);
    }
  }

  private final Map<String, Object> values = new HashMap<>(32);

  private JsonObject() {}

  static JsonObject parse(String line) {
    try (JsonParser json = JSON.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new Malformed("this line is not a JSON object");
      }
      JsonObject fields = object(json);
      if (json.nextToken() != null) {
        throw new Malformed("there is more than one object on this line");
      }
      return fields;
    } catch (IOException e) {
      String column =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " at column " + fault.getLocation().getColumnNr()
              : "";
      throw new Malformed("this line is not valid JSON" + column);
    }
  }

  private static JsonObject object(JsonParser json) throws IOException {
    JsonObject fields = new JsonObject();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() != JsonToken.VALUE_NULL
          && fields.values.put(name, value(json)) != null) {
        throw new Malformed("`" + name + "` is given twice");
      }
    }
    return fields;
  }

  /** Anything that the format has no use for comes out as its token. */
  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> json.getBigIntegerValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>(3);
        while (json.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(json));
        }
        yield list;
      }
      default -> json.currentToken();
    };
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String text(String name) {
    return get(name, String.class, "a string");
  }

  @Nullable String textOrNull(String name) {
    return has(name) ? text(name) : null;
  }

  long number(String name) {
    BigInteger number = get(name, BigInteger.class, "a whole number");
    if (number.bitLength() >= Long.SIZE) {
      throw new Malformed("`" + name + "` is too large");
    }
    return number.longValue();
  }

  /** A list that is left out is empty. */
  List<?> list(String name) {
    return has(name) ? get(name, List.class, "a list") : List.of();
  }

  /** The choice whose {@code toString} the field holds. */
  <T> T choice(String name, List<T> choices) {
    String word = text(name);
    for (T choice : choices) {
      if (choice.toString().equals(word)) {
        return choice;
      }
    }
    throw new Malformed("`" + name + "` must be one of " + choices);
  }

  private <T> T get(String name, Class<T> type, String expected) {
    Object value = values.get(name);
    if (!type.isInstance(value)) {
      throw new Malformed("`" + name + (value == null ? "` is missing" : "` must be " + expected));
    }
    return type.cast(value);
  }
}
