/**
 * Internal. The machine that both engines share, with no actor in it.
 *
 * <p>A {@link lampi.runtime.machine.Task} is a thread that has yet to be unfolded. {@link
 * lampi.runtime.machine.Unfolding} turns it into {@link lampi.runtime.machine.Offer}s. An offer
 * waits at its {@link lampi.runtime.machine.Channel} until {@link lampi.runtime.machine.Meeting}
 * pairs it with another, which is a communication and releases new tasks. An engine says where each
 * of these happens. The {@link lampi.runtime.machine.Site} counts the work under way on one node,
 * and a {@link lampi.runtime.machine.Run} is the session over it.
 */
@NullMarked
package lampi.runtime.machine;

import org.jspecify.annotations.NullMarked;
