/**
 * Internal. The passes of the optimiser, and the analyses that they share. Each pass takes a
 * program and gives one. {@link lampi.compiler.Pass} has their order, and says why each is sound.
 */
@NullMarked
package lampi.compiler.passes;

import org.jspecify.annotations.NullMarked;
