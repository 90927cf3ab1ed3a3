/**
 * Internal. Compiles a process to an {@link lampi.runtime.code.Image}: a graph of {@link
 * lampi.runtime.code.Node}s that both engines run, and routines for its functional parts.
 *
 * <p>Names live in frames. The main process, each use of a constant and each message to a
 * replicated input has one, and every slot is written at most once, so threads share a frame
 * without a lock and a copy of it serves as well on another node. Compiling one program twice gives
 * the same numbering, which is how nodes refer to code.
 */
@NullMarked
package lampi.runtime.code;

import org.jspecify.annotations.NullMarked;
