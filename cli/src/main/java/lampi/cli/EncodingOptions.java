package lampi.cli;

import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import picocli.CommandLine.Option;

/** How a λ-program becomes a process. */
final class EncodingOptions {
  @Option(
      names = "--encoding",
      paramLabel = "ENCODING",
      description = "milner, buffered, internal or optimised (by value), name or need.")
  @Setting("lampi.encoding")
  EncodingKind encoding = EncodingKind.MILNER;

  @Option(names = "--order", paramLabel = "ORDER", description = "left, right or parallel.")
  @Setting("lampi.order")
  EvaluationOrder order = EvaluationOrder.LEFT;
}
