/**
 * Internal. The abstract machine that both engines share. It has no actor in it.
 *
 * <p>A {@link lampi.runtime.machine.Task} is a thread that is ready to run. A {@link
 * lampi.runtime.machine.ThreadRunner} runs it until nothing is left of it but {@link
 * lampi.runtime.machine.Offer}s. An offer waits at its {@link lampi.runtime.machine.Channel} until
 * the {@link lampi.runtime.machine.ChannelMatcher} pairs it with another. That is a communication,
 * and it releases new tasks. An engine decides which actor does each of these things. The {@link
 * lampi.runtime.machine.RunState} counts the work under way on one node, and a {@link
 * lampi.runtime.machine.LocalSession} lets a caller drive the run.
 */
@NullMarked
package lampi.runtime.machine;

import org.jspecify.annotations.NullMarked;
