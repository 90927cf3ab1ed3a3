/**
 * Internal. The contexts that a running process talks to: they take its outputs, send it fresh
 * names, and so learn its result. None of them looks at the λ-term that the process came from.
 */
@NullMarked
package lampi.context;

import org.jspecify.annotations.NullMarked;
