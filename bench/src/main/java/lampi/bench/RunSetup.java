package lampi.bench;

import java.util.List;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.runtime.session.SessionOptions.Engine;

/** How lampi runs a workload in the measuring JVM. */
record RunSetup(EncodingKind encoding, EvaluationOrder order, Engine engine, int workers) {
  static final RunSetup FUSED =
      new RunSetup(EncodingKind.MILNER, EvaluationOrder.LEFT, Engine.FUSED, 1);
  static final RunSetup ACTORS =
      new RunSetup(EncodingKind.MILNER, EvaluationOrder.LEFT, Engine.ACTORS, 1);

  static RunSetup encoded(EncodingKind encoding) {
    return new RunSetup(encoding, EvaluationOrder.LEFT, Engine.FUSED, 1);
  }

  static RunSetup parallel(int workers) {
    return new RunSetup(EncodingKind.MILNER, EvaluationOrder.PARALLEL, Engine.FUSED, workers);
  }

  static RunSetup parse(List<String> words) {
    return new RunSetup(
        EncodingKind.valueOf(words.get(0)),
        EvaluationOrder.valueOf(words.get(1)),
        Engine.valueOf(words.get(2)),
        Integer.parseInt(words.get(3)));
  }

  List<String> words() {
    return List.of(encoding.name(), order.name(), engine.name(), "" + workers);
  }
}
