/**
 * Internal. The {@code actors} engine, which follows the calculus literally. Each name in use has a
 * {@code ChannelActor}, each message to a replicated input spawns a {@code HandlerActor}, and every
 * step is taken as written. Akka never garbage-collects an actor. So whenever the number of
 * channels has doubled, the {@code RunSupervisor} requests a collection, which finds the dead
 * channels, and it reuses their actors for new names.
 */
@NullMarked
package lampi.runtime.actors;

import org.jspecify.annotations.NullMarked;
