/**
 * Internal. Spreads one run over several nodes.
 *
 * <p>The node with the lowest number is the run's <i>root</i>. It holds the public names and the
 * real session, for which {@link lampi.cluster.distribution.ClientPart} provides a proxy. The nodes
 * work together in one of two ways. A run that takes every step as written uses {@code
 * NamePlacement}: names live on all nodes, and offers are sent to them. Any other run uses {@code
 * WorkStealing}: channels stay on the root, and idle nodes steal branches of functional code, which
 * can be run again if a node is lost.
 */
@NullMarked
package lampi.cluster.distribution;

import org.jspecify.annotations.NullMarked;
