/**
 * Internal. What a λ-program means: the strategies, the order in which bindings are evaluated, and
 * the reference evaluator that the processes are held against. No run takes a result from here.
 */
@NullMarked
package lampi.encoder.reduction;

import org.jspecify.annotations.NullMarked;
