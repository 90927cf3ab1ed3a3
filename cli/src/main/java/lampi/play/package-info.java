/**
 * Internal. Plays the context against the running actors, one visible action at a time, from a
 * seed, a script or a person. What is possible it learns from the session alone, never from the
 * transition system, so each can be held against the other.
 */
@NullMarked
package lampi.play;

import org.jspecify.annotations.NullMarked;
