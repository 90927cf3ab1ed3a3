package lampi.cluster.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import lampi.calculus.Mutations;
import lampi.calculus.RandomValues;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueCodecTest {
  /** A name of this test's own. */
  private record Label(long number) {}

  @Test
  void everyValueComesBackAsItWas() {
    for (int seed = 0; seed < 2000; seed++) {
      Object part = RandomValues.any(seed);
      Object value =
          Tuple.of(part, new Cons(part, new Label(seed)), OrderedMap.of(part, new Label(1)));
      assertThat(decode(encode(part))).isEqualTo(part);
      assertThat(decode(encode(value))).isEqualTo(value);
    }
  }

  @Test
  void aFloatKeepsEveryBitAndATextEveryHalfOfAPair() {
    long payload = 0xFFF8_0000_0000_0123L;
    Object nan = decode(encode(Double.longBitsToDouble(payload)));
    assertThat(Double.doubleToRawLongBits((Double) nan)).isEqualTo(payload);
    for (String text : List.of("\ud800", "a\udc00\ud800", "😀\ud83d", "\ude00😀", "😀é\0")) {
      assertThat(decode(encode(text))).isEqualTo(text);
    }
  }

  @Test
  void aPartThatIsSharedTravelsOnce() {
    Object pairs = "leaf";
    Object cells = EmptyList.INSTANCE;
    for (int i = 0; i < 1000; i++) {
      pairs = Tuple.of(pairs, pairs);
      cells = new Cons(cells, cells);
    }
    byte[] bytes = encode(Tuple.of(pairs, cells));
    Tuple back = (Tuple) decode(bytes);
    assertThat(bytes.length).isLessThan(10_000);
    // Printing either of these would never end, so the assertions see only booleans.
    assertThat(((Tuple) back.get(0)).get(0) == ((Tuple) back.get(0)).get(1)).isTrue();
    assertThat(((Cons) back.get(1)).head == ((Cons) back.get(1)).tail).isTrue();
  }

  @Test
  void aLaterVersionOfALargeMapTravelsAsItsChanges() {
    OrderedMap map = OrderedMap.of(LongStream.range(0, 20_000).boxed().toArray());
    List<Object> versions = new ArrayList<>(List.of(map));
    for (long i = 0; i < 50; i++) {
      map = map.without(4 * i).with(-i, new Label(i));
      versions.add(map);
    }
    Object all = Tuple.of(versions.toArray());

    assertThat(encode(all).length).isLessThan(encode(versions.get(0)).length + 2000);
    assertThat(decode(encode(all)).equals(all)).isTrue();
  }

  @Test
  void longDeepAndLargeValuesNeedNoStack() {
    Object deep = 0L;
    for (int i = 0; i < 1_000_000; i++) {
      deep = i % 2 == 0 ? Tuple.of(deep, true) : new Cons(deep, EmptyList.INSTANCE);
    }
    Object list = Lists.of(Collections.nCopies(1_000_000, 7L));
    Object map = OrderedMap.of(LongStream.range(0, 200_000).boxed().toArray());
    for (Object value : List.of(deep, list, map, "word ".repeat(4_000_000))) {
      assertThat(decode(encode(value)).equals(value)).isTrue();
    }
    assertThat(encode(list).length).isLessThan(2_000_010);
  }

  @Test
  void aValueBeyondTheLimitIsRefused() {
    for (Object value :
        List.of("é".repeat(600), "a".repeat(2000), Lists.of(Collections.nCopies(600, 1L)))) {
      assertThatThrownBy(() -> new ValueEncoder(new MessageWriter(1000), name -> {}).write(value))
          .isInstanceOf(MessageTooLarge.class)
          .hasMessageContaining("send the value in parts");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TUPLE 1 TRUE, impossible number",
    "MAP 1 TRUE, impossible number",
    "CELLS 0, impossible number",
    "CHANGED_MAP 2 TRUE SMALL 0, are amiss",
    "CHANGED_MAP 3 MAP 0 SMALL 4 TRUE, are amiss",
    "CHANGED_MAP 4 MAP 0 SMALL 0 NAME 1 TRUE, a key holds a name",
    "CELLS 1 TRUE TRUE, a tail is no list",
    "MAP 2 NAME 1 TRUE, a key holds a name",
    "MAP 4 TRUE TRUE TRUE FALSE, a key comes twice",
    "TUPLE 2 TRUE SEEN 0, out of range",
    "TUPLE 99999 TRUE, out of range",
    "ATOM 2 32, misspelt",
    "LARGE 1 7, a small integer",
    "LARGE 0, a small integer",
    "FLOAT 1 2 3, cut short"
  })
  void whatIsNoValueIsRefused(String fields, String fault) {
    MessageWriter out = new MessageWriter();
    for (String field : fields.split(" ", -1)) {
      out.number(
          field.matches("\\d+")
              ? Long.parseLong(field)
              : ValueEncoder.Tag.valueOf(field).ordinal());
    }
    assertThatThrownBy(() -> decode(out.done()))
        .isInstanceOf(MalformedMessage.class)
        .hasMessageContaining(fault);
  }

  @Test
  void damagedBytesGiveAValueThatTravelsOrAreCalledMalformed() {
    Random random = new Random(2);
    int tries = Mutations.tries(10_000);
    int refused = 0;
    for (int seed = 0; seed < tries; seed++) {
      byte[] bytes = encode(RandomValues.any(seed));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 14 : 256);
      Object value;
      try {
        value = decode(bytes);
      } catch (MalformedMessage e) {
        refused++;
        continue;
      }
      assertThat(decode(encode(value))).isEqualTo(value);
    }
    assertThat(refused).isBetween(tries / 5, tries * 4 / 5);
  }

  private static byte[] encode(Object value) {
    MessageWriter out = new MessageWriter();
    new ValueEncoder(out, name -> out.number(((Label) name).number())).write(value);
    return out.done();
  }

  private static Object decode(byte[] bytes) {
    MessageReader in = new MessageReader(bytes);
    return in.whole(new ValueDecoder(in, inStructure -> new Label(in.count())).read());
  }
}
