/**
 * The benchmarks. Each measurement is a process of its own, whose result is checked before its time
 * counts, and each figure is a ratio of two measurements from the same run.
 */
@NullMarked
package lampi.bench;

import org.jspecify.annotations.NullMarked;
