package lampi.calculus.trace;

import java.math.BigInteger;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.JsonObject.Malformed;

/** Reads back what {@link TraceValue} and {@link Origin} print. */
final class TraceValueParser {
  private TraceValueParser() {}

  /** A name or a datum, from a JSON value. */
  static TraceValue value(Object json) {
    if (json instanceof String text) {
      return name(text);
    } else if (json instanceof BigInteger number) {
      return new TraceValue.Data(Datum.of(number));
    } else if (json instanceof Boolean truth) {
      return new TraceValue.Data(Datum.of(truth));
    } else if (json instanceof JsonObject fields) {
      return DumpValue.read(fields);
    }
    throw new Malformed(
        "a value must be a name, a whole number, a boolean or an object with a `value`");
  }

  static TraceValue name(String text) {
    if (text.length() > 2 && text.startsWith("`") && text.indexOf('`', 1) == text.length() - 1) {
      return new TraceValue.Free(text.substring(1, text.length() - 1));
    }
    int mark = text.lastIndexOf('#');
    if (mark >= 0) {
      return new TraceValue.Private(text.substring(0, mark), origin(text.substring(mark + 1)));
    }
    if (text.startsWith("@") && !text.startsWith("@0")) {
      return new TraceValue.Bound((int) number(text, 1, text.length(), 9, "a name"));
    }
    if (!PiPrinter.name(text).equals(text)) {
      throw not("a name", text);
    }
    return new TraceValue.Free(text);
  }

  static Origin origin(String text) {
    int side = Math.max(text.indexOf('r'), text.indexOf('s'));
    String what = "an origin such as 12r3";
    return new Origin(
        number(text, 0, side, 18, what),
        text.charAt(side) == 'r' ? Origin.Side.RECEIVER : Origin.Side.SENDER,
        (int) number(text, side + 1, text.length(), 9, what));
  }

  private static long number(String text, int from, int to, int mostDigits, String what) {
    if (to <= from || to - from > mostDigits) {
      throw not(what, text);
    }
    long number = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        throw not(what, text);
      }
      number = 10 * number + digit;
    }
    return number;
  }

  private static Malformed not(String what, String text) {

    return new Malformed("\"" + Phrases.brief(text) + "\" is not " + what);
  }
}
