/**
 * The reachable states of a process, in a form that is cheap enough to keep millions of them.
 *
 * <p>A state is a multiset of waiting threads, each a shape with some names. Threads that can never
 * move are dropped, and the names are numbered by first use, so states that are structurally
 * congruent nearly always get one number. A transition says how the public names of its target are
 * called in its source. So one state stands for all its renamings.
 */
@NullMarked
package lampi.checker.states;

import org.jspecify.annotations.NullMarked;
