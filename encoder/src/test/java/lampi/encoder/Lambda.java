package lampi.encoder;

import lampi.calculus.text.Source;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;

/** Terms for tests. */
public final class Lambda {
  private Lambda() {}

  /** Parses a program that may have free variables. */
  public static Term term(String text) {
    return LambdaScope.EMPTY.open(true).parse(Source.of("test.lam", text));
  }

  /** The text of a Church numeral. */
  public static String church(int n) {
    return "(\\f u. " + "f (".repeat(n) + "u" + ")".repeat(n) + ")";
  }
}
