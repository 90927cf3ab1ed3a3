package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JavaValuesTest {
  private record Point(int x, String label) {}

  private static String printed(Object value) {
    return lampi.calculus.data.ValuePrinter.print(JavaValues.toData(value));
  }

  @Test
  void everyValueThatComesOutGoesBackInUnchanged() {
    Object value =
        Arrays.asList(
            1L,
            BigInteger.TEN.pow(30),
            1.5,
            true,
            "λ",
            null,
            new AtomValue("leaf"),
            TupleValue.of(),
            TupleValue.of(null, List.of()),
            Map.of("a", Map.of(2L, "b")));

    assertThat(JavaValues.toJava(JavaValues.toData(value))).isEqualTo(value);
  }

  @Test
  void smallNumbersRecordsArraysAndEnumsGoIn() {
    assertThat(printed(List.of(1, (short) 2, 0.5f, 'c', BigInteger.ONE, Order.LEFT)))
        .isEqualTo("[1, 2, 0.5, \"c\", 1, :LEFT]");
    assertThat(printed(new Point(1, null))).isEqualTo("{\"label\" = :null, \"x\" = 1}");
    assertThat(printed(new int[][] {{1}, {}})).isEqualTo("[[1], []]");
    assertThat(JavaValues.toData(BigInteger.ONE)).isEqualTo(1L);
  }

  @Test
  void aMapComesOutInTheOrderOfItsKeys() {
    Object map = JavaValues.toJava(JavaValues.toData(Map.of("b", 1, "c", 2, "a", 3)));

    assertThat(map).hasToString("{a=3, b=1, c=2}");
  }

  @Test
  void aDeepValueNeedsNoStack() {
    Object deep = List.of();
    for (int i = 0; i < 200_000; i++) {
      deep = List.of(deep);
    }

    int depth = 0;
    for (var list = (List<?>) JavaValues.toJava(JavaValues.toData(deep));
        !list.isEmpty();
        depth++) {
      list = (List<?>) list.get(0);
    }
    assertThat(depth).isEqualTo(200_000);
  }

  @Test
  void anObjectThatIsNoValueIsRefusedByItsClass() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> JavaValues.toData(List.of(Duration.ZERO)))
        .withMessageContaining("java.time.Duration");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JavaValues.toData(cycle))
        .withMessageContaining("holds itself");
    assertThatIllegalArgumentException().isThrownBy(() -> JavaValues.toData(new ChannelName("r")));
    assertThatIllegalArgumentException().isThrownBy(() -> TupleValue.of(1));
    assertThatIllegalArgumentException().isThrownBy(() -> new AtomValue(":a"));
  }
}
