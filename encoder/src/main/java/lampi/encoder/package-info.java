/**
 * Internal. The encodings of λ into π. {@link lampi.encoder.Encoder} is the entry, and each
 * encoding is a class that can be read against its figure in the paper.
 */
@NullMarked
package lampi.encoder;

import org.jspecify.annotations.NullMarked;
