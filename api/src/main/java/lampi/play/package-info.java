/**
 * Internal. Plays the context against the running actors, one visible action at a time, chosen by a
 * seed, a script or a person. A schedule chooses the internal steps too. A player learns what is
 * possible from the running session and never from the transition system, so each of the two can be
 * tested against the other.
 */
@NullMarked
package lampi.play;

import org.jspecify.annotations.NullMarked;
