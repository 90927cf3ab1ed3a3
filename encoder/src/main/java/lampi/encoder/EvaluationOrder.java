package lampi.encoder;

import java.util.Locale;

/** Which runs first: a function or its argument, an operator's left operand or its right. */
public enum EvaluationOrder {
  LEFT,
  RIGHT,
  PARALLEL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
