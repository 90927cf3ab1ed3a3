package lampi.checker.deadlock;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the runtime does with a process, as far as it decides how a run ends.
 *
 * @param ownInputs the free names that the process receives on. The context takes their messages
 *     only when nothing else can move
 * @param blocking the prefixes, counted in written order, at which a waiting thread is stuck
 * @param answer for a λ-program, the free name whose first message ends the run. Such a run is
 *     stuck if it comes to rest before that. It is null for a process
 * @param noteOnRest what a yes adds if some run comes to rest. It may be empty
 */
public record RunRules(
    Set<String> ownInputs, BitSet blocking, @Nullable String answer, String noteOnRest) {}
