/**
 * Internal. Compiles a π process to the intermediate language that the runtime runs. {@link
 * lampi.compiler.ProcessCompiler} is the way in, and {@link lampi.compiler.Pass} lists the passes
 * of the optimiser. This module sees no λ-term and uses no Akka.
 */
@NullMarked
package lampi.compiler;

import org.jspecify.annotations.NullMarked;
