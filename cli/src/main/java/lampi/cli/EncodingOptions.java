package lampi.cli;

import lampi.encoder.Encoding;
import lampi.encoder.Order;
import picocli.CommandLine.Option;

/** How a λ-program becomes a process. */
final class EncodingOptions {
  @Option(
      names = "--encoding",
      paramLabel = "ENCODING",
      description = "milner, buffered, internal or optimised (by value), name or need.")
  @Setting("lampi.encoding")
  Encoding encoding = Encoding.MILNER;

  @Option(names = "--order", paramLabel = "ORDER", description = "left, right or parallel.")
  @Setting("lampi.order")
  Order order = Order.LEFT;
}
