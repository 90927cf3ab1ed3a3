package lampi.calculus.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The classes of tuples and the table of atoms do not show in what values mean. */
class RepresentationsTest {
  private static Tuple upTo(int size) {
    return Tuple.of(LongStream.range(0, size).boxed().toArray());
  }

  @Test
  void tuplesOfEverySizeKeepTheirPartsAndSortAfterTheirPrefixes() {
    for (int size = 2; size < 12; size++) {
      assertThat(upTo(size).parts()).isEqualTo(LongStream.range(0, size).boxed().toArray());
      assertThat(upTo(size)).isEqualTo(upTo(size)).hasSameHashCodeAs(upTo(size));
      assertThat(upTo(size)).isNotEqualTo(upTo(size + 1));
      assertThat(Ordering.of(upTo(size), upTo(size + 1))).isNegative();
      assertThat(Ordering.of(Tuple.of(0L, 2L), upTo(size))).isPositive();
    }
  }

  @Test
  void structuresDeeperThanAnyStackAreCompared() {
    Object low = upTo(2);
    Object high = upTo(3);
    for (int depth = 0; depth < 200_000; depth++) {
      low = Tuple.of(new Cons(low, EmptyList.INSTANCE), 1L);
      high = Tuple.of(new Cons(high, EmptyList.INSTANCE), 0L);
    }
    assertThat(Ordering.of(low, high)).isNegative();
  }

  @Test
  void aNameHasOneAtomForAsLongAsAnythingRefersToIt() {
    Atom kept = Atom.of("kept");
    WeakReference<Atom> dropped = new WeakReference<>(Atom.of("droppedAtOnce"));
    for (int attempt = 0; attempt < 10 && dropped.get() != null; attempt++) {
      System.gc();
    }
    assertThat(dropped.get()).isNull();
    assertThat(Atom.of("kept")).isSameAs(kept);
    assertThat(Atom.of("droppedAtOnce")).isSameAs(Atom.of("droppedAtOnce"));
  }
}
