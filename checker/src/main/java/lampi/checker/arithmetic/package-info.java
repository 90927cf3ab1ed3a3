/**
 * Internal. Computing with unknown integers and booleans, for the comparison of trees.
 *
 * <p>An unknown integer is a {@link lampi.checker.arithmetic.Polynomial} in the free variables, and
 * a boolean is a variable that is 0 or 1. A {@link lampi.checker.arithmetic.PathCondition} holds
 * what is known of the variables on one path. {@link lampi.checker.arithmetic.SymbolicRules} reduce
 * a term as far as that allows, and then say what they need to know. The {@link
 * lampi.checker.arithmetic.ConstraintSolver} tells which of the answers are possible.
 */
@NullMarked
package lampi.checker.arithmetic;

import org.jspecify.annotations.NullMarked;
