/**
 * Internal. The values of both languages, and all that can be computed from them without a step.
 *
 * <p>Every machine holds a value as a plain Java object, as {@link lampi.calculus.data.ValueKind}
 * lists them. An object of any other class is a name, in whatever form that machine gives its
 * names. So the engines, the transition system and the reference evaluator share one definition of
 * each operation. Nothing here recurses over a value, so no value is too long or too deep.
 */
@NullMarked
package lampi.calculus.data;

import org.jspecify.annotations.NullMarked;
