package lampi.calculus.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Whitespace;
import org.jspecify.annotations.Nullable;

/** Reads a value as {@link ValuePrinter} prints it. Each fault throws {@link MalformedValue}. */
public final class ValueReader {
  /** How deeply a value that is read, as written or as JSON, may nest. */
  public static final int NESTING_LIMIT = 1_000_000;

  /** The most digits of a number in JSON. */
  public static final int DIGITS_LIMIT = 1_000_000;

  /** An open bracket, with what has been read since. */
  private static final class Open {
    final Primitive maker;
    final int start;
    final List<Object> parts = new ArrayList<>(2);

    /** Whether the parts are joined by {@code ::}, and not by commas. */
    boolean isChain;

    Open(Primitive maker, int start) {
      this.maker = maker;
      this.start = start;
    }
  }

  private final String text;
  private final int limit;
  private final Function<String, Object> names;
  private int at;

  /**
   * A reader of a part of a text. The function gives the name that a word stands for, or throws
   * {@link Undefined}. A word runs up to white space or punctuation, or is in backquotes.
   */
  public ValueReader(String text, int start, int limit, Function<String, Object> names) {
    this.text = text;
    this.at = start;
    this.limit = limit;
    this.names = names;
  }

  /** Reads a text that is one value. */
  public static Object read(String text, Function<String, Object> names) {
    ValueReader reader = new ValueReader(text, 0, text.length(), names);
    Object value = reader.value();
    if (reader.skipBlanks() < text.length()) {
      throw reader.expected("the end of the value");
    }
    return value;
  }

  /** The offset after what has been read. */
  public int position() {
    return at;
  }

  /** Reads the next value. */
  public Object value() {
    Deque<Open> open = new ArrayDeque<>();
    while (true) {
      Object value = begin(open);
      while (value != null) {
        if (open.isEmpty()) {
          return value;
        }
        open.element().parts.add(value);
        value = takeSeparator(open.element()) ? null : close(open.pop());
      }
    }
  }

  /** Reads a leaf or an empty structure, or opens a bracket and gives null. */
  private @Nullable Object begin(Deque<Open> open) {
    int start = skipBlanks();
    Primitive maker =
        take("(") ? Primitive.TUPLE : take("[") ? Primitive.LIST : take("{") ? Primitive.MAP : null;
    if (maker == null) {
      return leaf();
    } else if (take(maker.closing())) {
      return maker.apply();
    } else if (open.size() == NESTING_LIMIT) {
      throw tooDeep(start);
    }
    open.push(new Open(maker, start));
    return null;
  }

  static MalformedValue tooDeep(int offset) {
    return new MalformedValue(
        "the value nests more than " + Phrases.grouped(NESTING_LIMIT) + " deep", offset);
  }

  private boolean takeSeparator(Open it) {
    if (it.maker == Primitive.MAP && it.parts.size() % 2 == 1) {
      if (!take("=")) {
        throw expected("`=` after a key");
      }
      return true;
    } else if (it.maker == Primitive.TUPLE && (it.isChain || it.parts.size() == 1) && take("::")) {
      it.isChain = true;
      return true;
    }
    return !it.isChain && take(",");
  }

  private Object close(Open it) {
    if (!take(it.maker.closing())) {
      throw expected("`,` or `" + it.maker.closing() + "`");
    }
    try {
      if (!it.isChain && it.maker.takes(it.parts.size())) {
        return it.maker.apply(it.parts.toArray());
      }
      Object value = it.parts.get(it.parts.size() - 1);
      for (int i = it.parts.size() - 2; i >= 0; i--) {
        value = Cons.lazy(it.parts.get(i), value);
      }
      return value;
    } catch (Undefined e) {
      throw new MalformedValue(e.cause(), it.start);
    }
  }

  private Object leaf() {
    int start = at;
    boolean negative = text.startsWith("-", at);
    ScalarLiteral literal = ScalarLiteral.at(text, negative ? at + 1 : at, limit);
    if (literal != null && (!negative || literal.value() instanceof Number)) {
      at = literal.end();
      Object value = negative ? ScalarLiteral.negate(literal.value()) : literal.value();
      return value instanceof Double x && take("/") ? (Object) dividedByZero(x) : value;
    }
    String word = word();
    if (word.equals("true") || word.equals("false")) {
      return word.equals("true");
    }
    try {
      return names.apply(word);
    } catch (Undefined e) {
      throw new MalformedValue(e.cause(), start);
    }
  }

  /** A float that is not finite is written as a division. */
  private double dividedByZero(double dividend) {
    if (!take("0.0")) {
      throw expected("`0.0`, as in `1.0 / 0.0`");
    }
    return dividend * Double.POSITIVE_INFINITY;
  }

  private String word() {
    int start = at;
    int quote = text.startsWith("`", at) ? text.indexOf('`', at + 1) : -1;
    if (quote >= 0 && quote < limit) {
      at = quote + 1;
    } else {
      while (at < limit
          && !Whitespace.isBlank(text.charAt(at))
          && "<>()[]{},;:=\"".indexOf(text.charAt(at)) < 0) {
        at++;
      }
    }
    if (at == start) {
      throw expected("a value");
    }
    return text.substring(start, at);
  }

  /** Passes any white space, and then this symbol if it comes next. */
  public boolean take(String symbol) {
    int start = at;
    boolean found = skipBlanks() + symbol.length() <= limit && text.startsWith(symbol, at);
    at = found ? at + symbol.length() : start;
    return found;
  }

  /** Passes white space and comments, and gives the offset after them. */
  public int skipBlanks() {
    at = Whitespace.skip(text, at, limit);
    return at;
  }

  /** The error for whatever comes next. */
  public MalformedValue expected(String what) {
    String found =
        skipBlanks() < limit ? "found " + Phrases.character(text.codePointAt(at)) : "the text ends";
    return new MalformedValue("expected " + what + ", but " + found, at);
  }
}
