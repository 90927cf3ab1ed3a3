package lampi.cluster.client;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lampi.cluster.setup.Expiry;
import lampi.cluster.wire.Packet.Report;

/**
 * Holds the client's certificate, and those that nodes report, against the clock. A connection
 * outlives its certificates, so an expiry shows only later, as a node that cannot be reached again.
 */
record ExpiryCheck(Optional<Expiry> own, Clock clock) {
  /** Says that the client's own certificate has expired, if it has. */
  Optional<String> ownPassed() {
    return own.flatMap(expiry -> expiry.passed(clock.instant()));
  }

  /** The cause of a node's loss, with the expiry that may lie behind it. */
  String explain(String cause, KnownNode node) {
    return ownPassed()
        .or(() -> of(node).flatMap(expiry -> expiry.passed(clock.instant())))
        .map(passed -> cause + ", and " + passed)
        .orElse(cause);
  }

  List<String> warnings(List<KnownNode> nodes) {
    return Stream.concat(own.stream(), nodes.stream().flatMap(node -> of(node).stream()))
        .flatMap(expiry -> expiry.warning(clock.instant()).stream())
        .toList();
  }

  private static Optional<Expiry> of(KnownNode node) {
    return Optional.ofNullable(node.report)
        .flatMap(Report::expiry)
        .map(time -> new Expiry("the certificate of " + node.name(), time));
  }
}
