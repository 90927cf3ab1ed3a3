/**
 * Internal. Decides whether two programs are related, by their Eager Trees ({@link
 * lampi.checker.TreeCheck}) or by the traces of their processes ({@link lampi.checker.TraceCheck}).
 * Its subpackages decide bisimilarity and find deadlocks. It runs nothing on the runtime. The
 * question is undecidable, so a verdict may be unknown.
 */
@NullMarked
package lampi.checker;

import org.jspecify.annotations.NullMarked;
