package lampi.calculus.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import lampi.calculus.RandomValues;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values as they are written and as JSON. */
class ValueFormsTest {
  private static final int CASES = 3000 * Integer.getInteger("lampi.fuzz", 1);

  static Object read(String text) {
    return ValueReader.read(
        text,
        word -> {
          throw new Undefined("no name is known");
        });
  }

  @Test
  void everyValueReadsBackAsItPrints() {
    for (int seed = 0; seed < CASES; seed++) {
      Object value = RandomValues.any(seed);
      String text = ValuePrinter.print(value);
      assertThat(read(Source.of("", text).text()))
          .as(text)
          .isEqualTo(value)
          .hasSameHashCodeAs(value);
      assertThat(text.chars().noneMatch(Character::isISOControl)).as(text).isTrue();
    }
  }

  @Test
  void everyJsonValueReadsBackAfterUtf8() {
    for (int seed = 0; seed < CASES; seed++) {
      Object value = RandomValues.json(seed);
      String text = new String(JsonWriter.write(value).getBytes(UTF_8), UTF_8);
      assertThat(JsonReader.read(text)).as(text).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5",
        "0.002",
        "2.0e-7",
        "10000000.0",
        "1.0e23",
        "-0.0",
        "-1.0 / 0.0",
        "()",
        "[]",
        "{}",
        "(:node, :leaf, [1, -2])",
        "{1 = \"a\\n\", :b = (true, 2.5), \"c\" = {}}"
      })
  void aValuePrintsAsItIsWritten(String text) {
    assertThat(ValuePrinter.print(read(text))).isEqualTo(text);
  }

  @Test
  void namesInsideAValueAreReadAndPrintedByTheCaller() {
    String text = "(@1, [a, (1 :: 2 :: `b c`)], {1 = a})";
    Object value = ValueReader.read(text, Optional::of);
    assertThat(Values.names(value))
        .containsExactly(
            Optional.of("@1"), Optional.of("a"), Optional.of("`b c`"), Optional.of("a"));
    assertThat(ValuePrinter.print(value, name -> ((Optional<?>) name).orElseThrow().toString()))
        .isEqualTo(text);
    assertThat(ValuePrinter.print(Values.mapNames(value, name -> EmptyList.INSTANCE)))
        .isEqualTo("([], [[], [1, 2]], {1 = []})");
  }

  @Test
  void damagedTextsGiveAValueOrAPlacedError() {
    int refused = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      boolean json = seed % 2 == 0;
      StringBuilder text =
          new StringBuilder(
              json
                  ? JsonWriter.write(RandomValues.json(seed))
                  : ValuePrinter.print(RandomValues.any(seed)));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        String inserted = "[]{}(),:=\"\\u-+.e/`'0N \n\0";
        text.replace(
            at, at + random.nextInt(3), "" + inserted.charAt(random.nextInt(inserted.length())));
      }
      try {
        assertThat(Values.isData(json ? JsonReader.read(text.toString()) : read(text.toString())))
            .isTrue();
      } catch (MalformedValue e) {
        refused++;
        assertThat(e.offset()).as("%s", text).isBetween(0, text.length() + 1);
        assertThat(e.getMessage()).as("%s", text).doesNotContain("Feature", "Source:", "\n", "\0");
      }
    }
    assertThat(refused).isGreaterThan(CASES / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "[1, 2 | 5 | the text ends",
        "[1,] | 3 | unexpected character",
        "{\"a\" 1} | 5 | colon",
        "1 2 | 2 | goes on",
        "[1e999] | 1 | too large"
      })
  void malformedJsonGivesItsPlaceAndCause(String text, int offset, String cause) {
    assertThatThrownBy(() -> JsonReader.read(text))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            MalformedValue.class, e -> assertThat(e.offset()).isEqualTo(offset));
  }

  @Test
  void aValueAtTheNestingLimitIsReadComparedAndWrittenAndADeeperOneIsRefused() {
    String text =
        "[".repeat(ValueReader.NESTING_LIMIT) + "1" + "]".repeat(ValueReader.NESTING_LIMIT);
    Object json = JsonReader.read(text);
    Object written = read(text);
    assertThat(json.equals(written)).isTrue();
    assertThat(Ordering.of(json, written)).isZero();
    assertThat(JsonWriter.write(written).equals(text) && ValuePrinter.print(json).equals(text))
        .isTrue();
    assertThatThrownBy(() -> JsonReader.read("[" + text + "]"))
        .hasMessageContaining("nests more than");
    assertThatThrownBy(() -> read("[" + text + "]")).hasMessageContaining("nests more than");
  }

  @Test
  void aLongListWithANameAtItsEndIsSearchedAndCopied() {
    Object list =
        Lists.prepend(Collections.nCopies(1_000_000, 7L), Lists.of(List.of(Optional.empty())));
    assertThat(Values.names(list)).hasSize(1);
    assertThat(
            Values.mapNames(list, name -> 7L).equals(Lists.of(Collections.nCopies(1_000_001, 7L))))
        .isTrue();
    assertThat(Values.describe(list)).startsWith("[7, 7").endsWith("…").hasSizeLessThan(100);
  }

  @Test
  void theOrderIsTotal() {
    for (int seed = 0; seed < CASES; seed++) {
      List<Object> three =
          new ArrayList<>(
              List.of(
                  RandomValues.any(seed),
                  RandomValues.any(seed * 7919L),
                  RandomValues.any(-seed * 104729L)));
      three.sort(new Ordering());
      for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
          assertThat(Integer.signum(Ordering.of(three.get(i), three.get(j))))
              .isNotPositive()
              .isEqualTo(-Integer.signum(Ordering.of(three.get(j), three.get(i))));
        }
      }
    }
  }
}
