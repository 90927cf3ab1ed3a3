package lampi.cluster.client;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lampi.cluster.setup.Expiry;
import lampi.cluster.wire.Packet.Report;

/**
 * Checks whether the client's certificate, or one that a node reports, has expired or soon will. An
 * open connection keeps working after its certificates expire, so the expiry would otherwise show
 * only later, as a node that cannot be reconnected to.
 */
record ExpiryCheck(Optional<Expiry> own, Clock clock) {
  /** Says that the client's own certificate has expired, if it has. */
  Optional<String> ownPassed() {
    return own.flatMap(expiry -> expiry.passed(clock.instant()));
  }

  /** Adds to the cause of a node's loss any expired certificate that may explain it. */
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
