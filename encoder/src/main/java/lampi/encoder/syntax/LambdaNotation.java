package lampi.encoder.syntax;

/** The ways to write variables in λ text. Definitions, imports and comments are alike in all. */
public enum LambdaNotation {
  /** Names of any length: {@code \x y. x y}. */
  LAMBDA,
  /** Names of one letter, which need no space between them: {@code λxy.xy}. */
  TEXTBOOK,
  /** Numbers that count the binders outwards: {@code λλ2 1}. */
  DEBRUIJN
}
