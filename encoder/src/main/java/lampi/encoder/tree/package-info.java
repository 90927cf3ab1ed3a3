/**
 * Internal. Eager Trees: what an open term does by value, and what each of its parts does next.
 *
 * <p>A tree is walked by comparing terms many times over, so this package has terms of its own.
 * Equal {@link lampi.encoder.tree.NamelessTerm}s are one object, and a {@link
 * lampi.encoder.tree.Redex} keeps its evaluation context as a shared stack. A step then costs the
 * same in any context.
 */
@NullMarked
package lampi.encoder.tree;

import org.jspecify.annotations.NullMarked;
