/**
 * Decides strong and weak bisimilarity and expansion between two processes.
 *
 * <p>{@link lampi.checker.bisimulation.ProcessCheck} runs two searches in turn. One plays the
 * bisimulation game on the fly with up-to techniques, which finds a difference early and can prove
 * infinite processes related. The other lists all states, merges equivalent ones by partition
 * refinement, and plays the game on what is left. A verifier checks each partition and relation.
 */
@NullMarked
package lampi.checker.bisimulation;

import org.jspecify.annotations.NullMarked;
