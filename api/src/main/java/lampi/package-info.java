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
 * <p>A value comes out of a program as a {@code Long}, or a {@code BigInteger} if it does not fit
 * one, a {@code Double}, a {@code Boolean}, a {@code String}, a {@code List}, a {@code Map} in the
 * order of its keys, a {@link lampi.TupleValue} or an {@link lampi.AtomValue}. The atom {@code
 * :null} is null. All of these may go in, and so may the smaller numbers, a {@code Character}, any
 * collection or array as a list, a record as a map, and an enum constant as an atom.
 *
 * <p>This package is the whole public interface. Every other one is internal and may change.
 */
@NullMarked
package lampi;

import org.jspecify.annotations.NullMarked;
