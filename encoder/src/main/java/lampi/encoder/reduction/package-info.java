/**
 * Internal. What a λ-program means: the strategies, the order in which bindings are evaluated, and
 * the reference evaluator that processes are compared with. A run never takes its result from here.
 */
@NullMarked
package lampi.encoder.reduction;

import org.jspecify.annotations.NullMarked;
