package lampi.load;

/**
 * The languages that {@link ProgramLoader} reads. The public enum {@code lampi.Language} has the
 * same constants, and explains them. This one exists so that no internal package depends on the
 * package {@code lampi}.
 */
public enum SourceLanguage {
  LAMBDA,
  PI,
  BLC,
  BLC8,
  TEXTBOOK,
  DEBRUIJN,
  PIFRA;

  /** Whether a program is λ written as text, which may have definitions and several terms. */
  public boolean isLambdaText() {
    return this == LAMBDA || this == TEXTBOOK || this == DEBRUIJN;
  }
}
