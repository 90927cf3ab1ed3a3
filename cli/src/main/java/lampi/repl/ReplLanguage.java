package lampi.repl;

import lampi.encoder.syntax.LambdaNotation;

/** The languages that an entry may be written in. With {@link #PIFRA}, so are {@code .pi} files. */
public enum ReplLanguage {
  LAMBDA(LambdaNotation.LAMBDA),
  TEXTBOOK(LambdaNotation.TEXTBOOK),
  DEBRUIJN(LambdaNotation.DEBRUIJN),
  PIFRA(LambdaNotation.LAMBDA);

  private final LambdaNotation notation;

  ReplLanguage(LambdaNotation notation) {
    this.notation = notation;
  }

  /** How λ text is read while this language is set. */
  public LambdaNotation notation() {
    return notation;
  }
}
