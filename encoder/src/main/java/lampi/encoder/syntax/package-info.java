/**
 * Internal. The λ language: its terms, and the way from text to a term and back. {@link
 * lampi.encoder.syntax.LambdaScope} is the entry for text, {@link lampi.encoder.syntax.Blc} for
 * bits.
 */
@NullMarked
package lampi.encoder.syntax;

import org.jspecify.annotations.NullMarked;
