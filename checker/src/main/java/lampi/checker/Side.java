package lampi.checker;

import java.util.Locale;

/** One of the two programs that are compared. */
public enum Side {
  LEFT,
  RIGHT;

  public Side other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  public <T> T of(T left, T right) {
    return this == LEFT ? left : right;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
