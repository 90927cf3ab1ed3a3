package lampi.bench;

import java.util.List;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.runtime.session.Options.Engine;

/**
 * How lampi runs a workload.
 *
 * @param nodes 0 to run in the measuring JVM itself
 */
record Setup(Encoding encoding, Order order, Engine engine, int workers, int nodes) {
  static final Setup FUSED = new Setup(Encoding.MILNER, Order.LEFT, Engine.FUSED, 1, 0);
  static final Setup ACTORS = new Setup(Encoding.MILNER, Order.LEFT, Engine.ACTORS, 1, 0);

  static Setup encoded(Encoding encoding) {
    return new Setup(encoding, Order.LEFT, Engine.FUSED, 1, 0);
  }

  static Setup parallel(int workers, int nodes) {
    return new Setup(Encoding.MILNER, Order.PARALLEL, Engine.FUSED, workers, nodes);
  }

  static Setup parse(List<String> words) {
    return new Setup(
        Encoding.valueOf(words.get(0)),
        Order.valueOf(words.get(1)),
        Engine.valueOf(words.get(2)),
        Integer.parseInt(words.get(3)),
        Integer.parseInt(words.get(4)));
  }

  List<String> words() {
    return List.of(encoding.name(), order.name(), engine.name(), "" + workers, "" + nodes);
  }
}
