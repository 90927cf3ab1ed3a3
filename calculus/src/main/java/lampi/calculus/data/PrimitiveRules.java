package lampi.calculus.data;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lampi.calculus.text.Phrases;

/**
 * What each {@link Primitive} computes. The functions on floats are those of {@link StrictMath}, so
 * that every node, and a later check of a dump, gets the same bits.
 */
final class PrimitiveRules {
  private static final int LONGEST_FAILURE = 2000;

  private PrimitiveRules() {}

  static Object apply(Arguments a) {
    return switch (a.primitive()) {
      case TUPLE, BOTH -> Tuple.of(a.values());
      case LIST -> Lists.of(Arrays.asList(a.values()));
      case MAP -> OrderedMap.of(a.values());
      case CELL -> Cons.lazy(a.any(0), a.any(1));
      case NAME -> Values.isName(a.any(0));
      case NAMES -> Lists.of(Values.names(a.any(0)));
      case RENAME -> rename(a.any(0), a.elements(1));

      case KIND -> ValueKind.of(a.any(0)).atom();
      case SIZE -> size(a);
      case SHOW -> a.any(0) instanceof Long n ? n.toString() : ValuePrinter.print(a.any(0));
      case FAIL -> throw failure(a.any(0));

      case SORT -> Lists.sort(a.elements(0));
      case SORT_BY_KEY -> Lists.sortByKey(a.pairs(0));
      case TALLY -> Lists.tally(a.list(0));
      case GROUP -> Lists.group(a.pairs(0));

      case INSERT -> a.map(2).with(a.any(0), a.any(1));
      case REMOVE -> a.map(1).without(a.any(0));
      case LOOKUP -> a.map(1).lookup(a.any(0));
      case ENTRIES -> Lists.of(a.map(0).toList(Tuple.Of2::new));
      case KEYS -> Lists.of(a.map(0).keys());
      case VALUES -> Lists.of(a.map(0).toList((key, value) -> value));
      case FROM_ENTRIES -> fromEntries(a.pairs(0));
      case UNION -> a.map(0).union(a.map(1), (left, right) -> right);
      case MERGE -> merge(a.map(0), a.map(1), a.elements(2));
      case COMMON -> Lists.of(a.map(0).common(a.map(1)));

      case SLICE -> Texts.slice(a.count(0), a.count(1), a.text(2));
      case INDEX_OF -> Texts.find(a.text(0), a.text(1));
      case STARTS_WITH -> a.text(1).startsWith(a.text(0));
      case ENDS_WITH -> a.text(1).endsWith(a.text(0));
      case REPLACE -> Texts.replace(a.text(0), a.text(1), a.text(2));
      case SPLIT -> Texts.split(a.text(0), a.text(1));
      case JOIN -> String.join(a.text(0), a.texts(1));
      case TRIM -> Texts.trim(a.text(0));
      case UPPER -> a.text(0).toUpperCase(Locale.ROOT);
      case LOWER -> a.text(0).toLowerCase(Locale.ROOT);
      case LINES -> Texts.lines(a.text(0));
      case WORDS -> WordTable.words(a.text(0), false);
      case LETTER_RUNS -> WordTable.words(a.text(0), true);
      case PIECES -> Texts.pieces(a.count(0), a.text(1));
      case CHARS -> Texts.characters(a.text(0));
      case CODES -> Texts.codes(a.text(0));
      case FROM_CODES -> Texts.fromCodes(a.elements(0));
      case TO_NUMBER -> Numbers.read(a.text(0));
      case FIXED -> Numbers.fixed(a.count(0), a.number(1));

      case FLOAT -> a.real(0);
      case FLOOR -> Numbers.round(a.number(0), RoundingMode.FLOOR);
      case CEILING -> Numbers.round(a.number(0), RoundingMode.CEILING);
      case ROUND -> Numbers.round(a.number(0), RoundingMode.HALF_UP);
      case TRUNCATE -> Numbers.round(a.number(0), RoundingMode.DOWN);
      case SQRT -> Math.sqrt(a.real(0));
      case EXP -> StrictMath.exp(a.real(0));
      case LOG -> StrictMath.log(a.real(0));
      case SIN -> StrictMath.sin(a.real(0));
      case COS -> StrictMath.cos(a.real(0));
      case TAN -> StrictMath.tan(a.real(0));
      case ASIN -> StrictMath.asin(a.real(0));
      case ACOS -> StrictMath.acos(a.real(0));
      case ATAN2 -> StrictMath.atan2(a.real(0), a.real(1));
      case POW -> Numbers.power(a.number(0), a.number(1));
      case GCD -> Integers.gcd(a.integer(0), a.integer(1));
      case BIT_AND -> Integers.and(a.integer(0), a.integer(1));
      case BIT_OR -> Integers.or(a.integer(0), a.integer(1));
      case BIT_XOR -> Integers.xor(a.integer(0), a.integer(1));
      case SHIFT -> Numbers.shift(a.integer(0), a.integer(1));

      case FROM_JSON -> fromJson(a.text(0));
      case TO_JSON -> JsonWriter.write(a.any(0));
    };
  }

  private static Object rename(Object value, List<Object> lastFirst) {
    if (lastFirst.size() != Values.names(value).size()) {
      throw new Undefined("`rename` needs one element for each name in its value");
    }
    return Values.mapNames(value, name -> lastFirst.remove(lastFirst.size() - 1));
  }

  private static long size(Arguments a) {
    if (a.any(0) instanceof String text) {
      return Texts.size(text);
    } else if (a.any(0) instanceof OrderedMap map) {
      return map.size();
    } else if (a.any(0) instanceof Tuple tuple) {
      return tuple.size();
    }
    throw a.needs("a text, a tuple or a map", a.any(0));
  }

  private static Undefined failure(Object reason) {
    if (reason instanceof String text && !text.isBlank()) {
      return new Undefined(Phrases.printable(Texts.slice(0, LONGEST_FAILURE, text)));
    }
    return new Undefined(ValuePrinter.print(reason, name -> "_", LONGEST_FAILURE));
  }

  private static OrderedMap fromEntries(List<Tuple> pairs) {
    List<Map.Entry<Object, Object>> entries = new ArrayList<>(pairs.size());
    pairs.forEach(pair -> entries.add(Map.entry(pair.get(0), pair.get(1))));
    return OrderedMap.from(entries, (earlier, later) -> later);
  }

  private static OrderedMap merge(OrderedMap left, OrderedMap right, List<Object> lastFirst) {
    return left.union(
        right,
        (own, other) -> {
          if (lastFirst.isEmpty()) {
            throw new Undefined("`merge` needs a value for each key that its two maps share");
          }
          return lastFirst.remove(lastFirst.size() - 1);
        });
  }

  private static Object fromJson(String text) {
    try {
      return JsonReader.read(text);
    } catch (MalformedValue e) {
      String before = text.substring(0, Math.min(e.offset(), text.length()));
      int lineStart = 1 + Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'));
      long line = 1 + before.substring(0, lineStart).lines().count();
      int column = 1 + before.codePointCount(lineStart, before.length());
      throw new Undefined(
          "at line " + line + ", column " + column + " of the JSON: " + e.getMessage());
    }
  }
}
