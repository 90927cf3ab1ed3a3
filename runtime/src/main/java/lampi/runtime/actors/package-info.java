/**
 * Internal. The engine that is the model, literally: each name in use has a {@code ChannelActor},
 * each message to a replicated input spawns a {@code Handler}, and every step is taken as written.
 * Akka never collects an actor, so the {@code Nursery} has the site look for dead channels whenever
 * their number has doubled, and gives their actors to new names.
 */
@NullMarked
package lampi.runtime.actors;

import org.jspecify.annotations.NullMarked;
