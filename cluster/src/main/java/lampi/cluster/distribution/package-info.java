/**
 * Internal. One run over several nodes.
 *
 * <p>The node with the lowest number is the run's <i>root</i>. It holds the public names and the
 * real session; the {@link lampi.cluster.distribution.ClientPart} is a proxy for that. The nodes
 * work together in one of two ways. A run that takes every step as written uses {@code
 * NamePlacement}: names live on all nodes and offers travel to them. Any other uses {@code
 * WorkStealing}: channels stay on the root, and idle nodes borrow branches of functional code,
 * which can be done again if they are lost.
 */
@NullMarked
package lampi.cluster.distribution;

import org.jspecify.annotations.NullMarked;
