package lampi.runtime.cluster.setup;

import lampi.runtime.cluster.wire.Endpoint;

/**
 * Where a JVM listens.
 *
 * @param endpoint as others know it; port 0 is any free one
 * @param bindHost the local address behind it, which differs in a container or behind NAT
 */
public record Binding(Endpoint endpoint, String bindHost) {}
