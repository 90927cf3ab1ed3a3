package lampi.calculus.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lampi.calculus.RandomValues;
import lampi.calculus.syntax.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PrimitiveTest {
  /**
   * Each row is a primitive or an operator, its arguments, and its result or a part of its error.
   */
  private static final String ROWS =
      """
      + | 1, 0.5 | 1.5
      / | 7, 2 | 3
      / | 1, 0.0 | 1.0 / 0.0
      + | 1, "a" | !needs two numbers, but got 1 and "a"
      == | 1, 1.0 | true
      == | 9007199254740993, 9007199254740992.0 | false
      == | 0.0 / 0.0, 0.0 / 0.0 | false
      == | 1, :null | false
      == | 1, true | !`==` needs
      < | [1, 2], [1, 2, 0] | true
      < | "\\uffff", "😀" | true
      < | 1, "a" | !`<` needs
      :: | 1, 2 | !needs a list
      ++ | [1], [2] | [1, 2]
      kind | 1.5 | :float
      size | "a😀" | 2
      show | ("a", :b) | "(\\"a\\", :b)"
      fail | "no\\u001b" | !no\ufffd
      sort | ["b", 2, 1.5, :a] | [1.5, 2, :a, "b"]
      sortByKey | [(2, :a), (1, :z), (1, :b)] | [:z, :b, :a]
      tally | ["b", 1, "b", 1.0] | {1 = 2, "b" = 2}
      group | [(1, :a), (0, :b), (1, :c)] | {0 = [:b], 1 = [:a, :c]}
      insert | 1.0, :b, {1 = :a} | {1 = :b}
      remove | 1, {1 = :a, 2 = :b} | {2 = :b}
      lookup | 3, {1 = :a} | []
      entries | {2 = :b, 1 = :a} | [(1, :a), (2, :b)]
      keys | {2 = :b, 1 = :a} | [1, 2]
      values | [] | !`values` needs a map, but got []
      fromEntries | [(1, :a), (1, :b)] | {1 = :b}
      slice | 1, 99, "😀😀b" | "😀b"
      indexOf | "b", "😀b" | 1
      startsWith | "a", "ab" | true
      endsWith | "a", "ab" | false
      replace | "a", "$1", "aba" | "$1b$1"
      split | ",", "a,,b," | ["a", "", "b", ""]
      join | "-", ["a", 1] | !needs texts in its list
      trim | "\\u00a0 a b\\n" | "a b"
      upper | "ßi" | "SSI"
      lower | "ÉI" | "éi"
      lines | "a\\r\\n\\nb" | ["a", "", "b"]
      words | " a\\tb😀 a" | ["a", "b😀", "a"]
      letterRuns | "it's 2 déjà-vu" | ["it", "s", "déjà", "vu"]
      pieces | 2, "aa bb cc dd" | ["aa bb ", "cc dd"]
      chars | "a😀" | ["a", "😀"]
      codes | "a😀" | [97, 128512]
      fromCodes | [-1] | !needs code points
      toNumber | " -12345678901234567890 " | -12345678901234567890
      toNumber | "1e3" | 1000.0
      toNumber | "1f" | :null
      fixed | 2, 2.675 | "2.67"
      float | 3 | 3.0
      floor | -0.5 | -1
      ceiling | 1.0e20 | 100000000000000000000
      round | -2.5 | -3
      truncate | 1.0 / 0.0 | !not a finite number
      sqrt | 4 | 2.0
      exp | 0 | 1.0
      log | 1 | 0.0
      sin | 0 | 0.0
      cos | 0 | 1.0
      tan | 0 | 0.0
      asin | 1 | 1.5707963267948966
      acos | 1 | 0.0
      atan2 | 0, -1 | 3.141592653589793
      pow | 2, 64 | 18446744073709551616
      pow | 2, -1 | 0.5
      pow | 10, 1000000000 | !the exponent 1000000000 is too large
      pow | -1, 100000000000000000001 | -1
      pow | -1, 10000000000 | 1
      pow | 0, 10000000000 | 0
      gcd | 12, -18 | 6
      bitAnd | 6, 3 | 2
      bitOr | 6, 3 | 7
      bitXor | 18446744073709551616, -1 | -18446744073709551617
      shift | 1, 63 | 9223372036854775808
      shift | -5, -1 | -3
      shift | -5, -10000000000 | -1
      shift | 0, 10000000000 | 0
      shift | 1, 10000000000 | !is too large
      fromJson | "[1,\\r\\n2,\\r x]" | !at line 3
      fromJson | "\\"a\\tb\\"" | !illegal unquoted character U+0009: has
      fromJson | "[\\u0001]" | !illegal character U+0001: only
      fromJson | "[1,\\n x]" | !at line 2
      toJson | {1 = :a, "1" = :b} | !would both be "1"
      toJson | {1 = (:null, :a)} | "{\\"1\\":[null,\\"a\\"]}"
      """;

  static Stream<String> rows() {
    return ROWS.lines();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void eachGivesItsResult(String row) {
    String[] cells = row.split(" \\| ", -1);
    Object[] arguments = Lists.elements(ValueFormsTest.read("[" + cells[1] + "]")).toArray();
    Supplier<Object> result =
        () ->
            Primitive.named(cells[0]) != null
                ? Primitive.named(cells[0]).apply(arguments)
                : Arrays.stream(Operator.values())
                    .filter(it -> it.symbol().equals(cells[0]))
                    .findAny()
                    .orElseThrow()
                    .apply(arguments[0], arguments[1]);
    if (cells[2].startsWith("!")) {
      assertThatThrownBy(result::get)
          .isInstanceOf(Undefined.class)
          .hasMessageContaining(cells[2].substring(1));
    } else {
      assertThat(ValuePrinter.print(result.get())).isEqualTo(cells[2]);
    }
  }

  @Test
  void argumentsOfAnyKindGiveAResultOrAnErrorForAPerson() {
    int results = 0;
    for (String word : Primitive.words()) {
      Primitive primitive = Primitive.named(word);
      for (int seed = 0; seed < 400; seed++) {
        Object[] arguments = new Object[primitive.arity()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] =
              seed % 9 == i
                  ? new Object()
                  : RandomValues.any((seed * 31L + i) * 0x9E3779B97F4A7C15L);
        }
        try {
          results += primitive.apply(arguments) == null ? 0 : 1;
        } catch (Undefined e) {
          assertThat(e.cause()).as(word).isNotBlank().doesNotContain("java.");
        }
      }
    }
    assertThat(results).isGreaterThan(3000);
  }

  @Test
  void unionsAgreeWithJavasForEveryRatioOfSizes() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<TreeMap<Object, Object>> peers = List.of(new TreeMap<>(), new TreeMap<>());
      OrderedMap[] maps = {OrderedMap.EMPTY, OrderedMap.EMPTY};
      for (int side = 0; side < 2; side++) {
        for (int left = random.nextInt(1 << random.nextInt(9)); left > 0; left--) {
          Object key = (long) random.nextInt(300);
          maps[side] = maps[side].with(key, (long) side);
          peers.get(side).put(key, (long) side);
        }
      }
      List<Tuple> shared =
          peers.get(0).keySet().stream()
              .filter(peers.get(1)::containsKey)
              .map(key -> Tuple.of(0L, 1L))
              .toList();
      assertThat(maps[0].common(maps[1])).isEqualTo(shared);
      peers.get(1).forEach((key, value) -> peers.get(0).merge(key, value, Tuple::of));
      assertThat(maps[0].union(maps[1], Tuple::of).entries())
          .containsExactlyElementsOf(peers.get(0).entrySet());
    }
  }

  @Test
  void manyTextsSortStablyByCodePoints() {
    Random random = new Random(1);
    List<String> letters = List.of("\0", "a", "b", "~", "\u007f", "é", "\uffff", "😀");
    List<Tuple> pairs = new ArrayList<>();
    for (long i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, letters.size()).forEach(it -> text.append(letters.get(it)));
      pairs.add(Tuple.of(text.toString(), i));
    }
    Object sorted = Primitive.SORT_BY_KEY.apply(Lists.of(pairs));
    pairs.sort(
        Comparator.comparing(
            pair -> ((String) pair.get(0)).codePoints().toArray(), Arrays::compare));
    assertThat(Lists.elements(sorted)).isEqualTo(pairs.stream().map(pair -> pair.get(1)).toList());
  }

  @Test
  void positionsInALongTextCountCodePoints() {
    String text = "a😀é".repeat(1000);
    for (int i = 0; i < 3000; i++) {
      assertThat(Primitive.SLICE.apply((long) i, i + 1L, text))
          .isEqualTo(List.of("a", "😀", "é").get(i % 3));
    }
  }

  @Test
  @Timeout(20)
  void walkingAlongSeveralLongTextsInTurnTakesLinearTime() {
    List<String> texts = Stream.of("α", "β", "😀").map(it -> it.repeat(200_000)).toList();
    for (long i = 0; i < 200_000 && !Thread.currentThread().isInterrupted(); i++) {
      for (String text : texts) {
        assertThat(text.startsWith((String) Primitive.SLICE.apply(i, i + 1, text))).isTrue();
      }
    }
  }
}
