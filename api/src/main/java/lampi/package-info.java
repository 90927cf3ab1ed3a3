/**
 * lampi as a library: read a {@link lampi.Program}, and have a {@link lampi.Lampi} run it, record
 * its traces, or compare it with another.
 *
 * <pre>{@code
 * try (Lampi lampi = Lampi.create()) {
 *   Result result = lampi.run(Program.parse("(\\x. x * x) 7")).join();
 *   System.out.print(result.output());
 * }
 * }</pre>
 *
 * <p>This package is the whole public interface. Every other one is internal and may change.
 */
@NullMarked
package lampi;

import org.jspecify.annotations.NullMarked;
