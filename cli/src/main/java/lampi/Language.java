package lampi;

/** The languages that programs are written in. */
public enum Language {
  /** λ-terms with definitions and data, in {@code .lam} files. */
  LAMBDA,
  /** π processes, in {@code .pi} files. */
  PI,
  /** Binary λ-calculus as the digits 0 and 1, in {@code .blc} and {@code .ulamb} files. */
  BLC,
  /** Binary λ-calculus, eight bits to a byte, in {@code .blc8} files. */
  BLC8
}
