package lampi.calculus.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class MapChangesTest {
  private static final OrderedMap LARGE =
      OrderedMap.of(LongStream.range(0, 40_000).boxed().toArray());

  @Test
  void aFewChangesToALargeMapAreFoundWithoutReadingIt() {
    Random random = new Random(3);
    OrderedMap before = LARGE;
    for (int round = 0; round < 300; round++) {
      OrderedMap after = before;
      int edits = 1 + random.nextInt(5);
      for (int i = 0; i < edits; i++) {
        Long key = (long) random.nextInt(40_010) - 5;
        after = random.nextBoolean() ? after.without(key) : after.with(key, "round " + round);
      }
      MapChanges changes = MapChanges.between(before, after, 100 * edits);

      assertThat(changes).isNotNull();
      assertThat(changes.removed().size() + changes.put().size() / 2).isLessThanOrEqualTo(edits);
      assertThat(changes.applyTo(before).equals(after)).isTrue();
      before = after;
    }
  }

  @Test
  void aKeyThatIsReplacedByAnEqualOneIsAChange() {
    OrderedMap after = LARGE.without(2L).with(2.0, LARGE.get(2L));

    assertThat(MapChanges.between(LARGE, after, 100).applyTo(LARGE).equals(after)).isTrue();
    assertThat(after.equals(LARGE)).isFalse();
  }

  @Test
  void mapsThatShareNothingAreGivenUp() {
    assertThat(MapChanges.between(LARGE, OrderedMap.of(LARGE.parts()), 1000)).isNull();
  }
}
