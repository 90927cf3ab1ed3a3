package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.MalformedValue;
import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.ValueReader;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;
import org.jspecify.annotations.Nullable;

/**
 * Parses a pattern, in either language. Its binders come out as free names, which the caller binds.
 *
 * <pre>{@code
 * pattern = simple ["::" pattern]
 * simple  = "_" | name | constant | "(" patterns ")" | "[" patterns "]" | "{" entries "}"
 * entry   = value "=" pattern
 * }</pre>
 */
public final class PatternParser {
  /** A name in the text, and the offset after it. */
  public record Word(String text, int end) {}

  private static final String HINT =
      "a pattern is a name, `_`, a literal, `(p, q)`, `[p, q]`, `p :: q` or `{\"key\" = p}`";

  private final Source source;
  private final String text;
  private final int limit;
  private final IntFunction<@Nullable Word> words;
  private final Set<String> bound = new HashSet<>();
  private int at;

  /**
   * A parser of a range of text. The function gives the name that begins at an offset, or null.
   * Among all the patterns that one parser reads, a name may be bound only once.
   */
  public PatternParser(Span range, IntFunction<@Nullable Word> words) {
    source = range.source();
    text = source.text();
    at = range.start();
    limit = range.end();
    this.words = words;
  }

  /** The offset after what has been read. */
  public int position() {
    return at;
  }

  /** Reads a whole pattern, or throws {@link BadInput}. */
  public Pattern pattern() {
    return read(true);
  }

  /** Reads a pattern that has no {@code ::} outside brackets, as a parameter of a function is. */
  public Pattern simple() {
    return read(false);
  }

  private Pattern read(boolean whole) {
    try {
      return whole ? pattern(0) : simple(0);
    } catch (MalformedValue e) {
      throw e.in(source, HINT);
    }
  }

  private Pattern pattern(int depth) {
    Pattern first = simple(depth);
    return take("::") ? Pattern.Compound.cons(first, pattern(depth + 1)) : first;
  }

  private Pattern simple(int depth) {
    at = Whitespace.skip(text, at, limit);
    if (depth > Pattern.NESTING_LIMIT) {
      throw new MalformedValue(
          "the pattern nests more than " + Pattern.NESTING_LIMIT + " deep", at);
    } else if (take("(")) {
      List<Pattern> parts = parts(")", index -> pattern(depth + 1));
      return parts.size() == 1 ? parts.get(0) : Pattern.Compound.tuple(parts);
    } else if (take("[")) {
      List<Pattern> parts = parts("]", index -> pattern(depth + 1 + index));
      Pattern list = constant(EmptyList.INSTANCE);
      for (int i = parts.size() - 1; i >= 0; i--) {
        list = Pattern.Compound.cons(parts.get(i), list);
      }
      return list;
    } else if (take("{")) {
      List<Datum> keys = new ArrayList<>();
      List<Pattern> parts = parts("}", index -> entry(keys, depth + 1));
      return new Pattern.Compound(ValueKind.MAP, List.copyOf(keys), parts);
    }
    return leaf();
  }

  private List<Pattern> parts(String closing, IntFunction<Pattern> part) {
    List<Pattern> parts = new ArrayList<>();
    while (!take(closing)) {
      if (!parts.isEmpty() && !take(",")) {
        throw reader().expected("`,` or `" + closing + "`");
      }
      parts.add(part.apply(parts.size()));
    }
    return List.copyOf(parts);
  }

  private Pattern entry(List<Datum> keys, int depth) {
    ValueReader reader = reader();
    keys.add(new Datum(reader.value()));
    if (!reader.take("=")) {
      throw reader.expected("`=` after a key");
    }
    at = reader.position();
    return pattern(depth);
  }

  private ValueReader reader() {
    return new ValueReader(
        text,
        at,
        limit,
        word -> {
          throw new Undefined("the key in a pattern must be written out, and cannot be a name");
        });
  }

  private Pattern leaf() {
    boolean negative = text.startsWith("-", at);
    ScalarLiteral literal = ScalarLiteral.at(text, negative ? at + 1 : at, limit);
    if (literal != null && (!negative || literal.value() instanceof Number)) {
      at = literal.end();
      return constant(negative ? ScalarLiteral.negate(literal.value()) : literal.value());
    }
    int start = at;
    Word word = at < limit ? words.apply(at) : null;
    if (word == null) {
      throw reader().expected("a pattern");
    }
    at = word.end();
    String written = text.substring(start, at);
    if (written.equals("_")) {
      return Pattern.ANY;
    } else if (written.equals("true") || written.equals("false")) {
      return constant(written.equals("true"));
    } else if (!bound.add(word.text())) {
      throw new BadInput(
          new Span(source, start, at),
          "`" + Phrases.printable(Phrases.brief(word.text())) + "` is bound twice here",
          "rename one of the two");
    }
    return new Pattern.Binder(Name.free(word.text()));
  }

  private static Pattern constant(Object value) {
    return new Pattern.Constant(new Datum(value));
  }

  private boolean take(String symbol) {
    int start = Whitespace.skip(text, at, limit);
    boolean found = start + symbol.length() <= limit && text.startsWith(symbol, start);
    at = found ? start + symbol.length() : at;
    return found;
  }
}
