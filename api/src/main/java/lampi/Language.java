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
  BLC8,
  /** λ-terms whose variables have one letter and need no spaces, as in {@code λxy.xy}. */
  TEXTBOOK,
  /** λ-terms with de Bruijn indices, counted from 0 or from 1, as in {@code λλ2 1}. */
  DEBRUIJN,
  /** π processes in the syntax of pifra and pisim22, as in {@code $b.a'<b>.0}. */
  PIFRA
}
