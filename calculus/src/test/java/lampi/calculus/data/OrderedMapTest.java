package lampi.calculus.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedMapTest {
  /** The keys are dense indexes, sparse ones that reach beyond the trie, and negative numbers. */
  @ParameterizedTest
  @ValueSource(longs = {1, 1500, -1})
  void aMapAgreesWithJavasAndStaysInBalance(long spacing) {
    Random random = new Random(5);
    TreeMap<Object, Object> peer = new TreeMap<>(new Ordering());
    OrderedMap map = OrderedMap.EMPTY;
    OrderedMap earlier = map;
    for (long step = 0; step < 20_000; step++) {
      long n = spacing * (step % 4000 < 1000 ? step % 1000 : random.nextInt(1000));
      Object key = random.nextInt(10) > 0 ? (Object) n : (Object) (n / 2.0);
      assertThat(map.get(key)).isEqualTo(peer.get(key));
      if (random.nextInt(4000) < step % 4000) {
        map = map.without(key);
        peer.remove(key);
      } else {
        map = map.with(key, step);
        peer.put(key, step);
      }
      assertThat(isBalanced(map.tree)).isTrue();
      if (step % 500 == 0) {
        assertThat(map.entries()).containsExactlyElementsOf(peer.entrySet());
        assertThat(map.size()).isEqualTo(peer.size());
        assertThat(MapChanges.between(earlier, map, 100_000).applyTo(earlier)).isEqualTo(map);
        earlier = map;
        map = step % 1000 == 0 ? OrderedMap.of(map.parts()) : map;
      }
    }
  }

  private static boolean isBalanced(SearchTree tree) {
    return tree.isEmpty()
        || (tree.left.size + 1 <= 3 * (tree.right.size + 1)
            && tree.right.size + 1 <= 3 * (tree.left.size + 1)
            && isBalanced(tree.left)
            && isBalanced(tree.right));
  }
}
