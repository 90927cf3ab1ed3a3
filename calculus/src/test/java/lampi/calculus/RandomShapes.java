package lampi.calculus;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Writes random structures, each with a pattern that fits it, for {@link RandomProcesses}. */
final class RandomShapes {
  /** An expression, and a pattern that fits its value. */
  record Shape(String value, String pattern) {}

  private static final List<Shape> CONSTANTS =
      List.of(
          new Shape(":node", ":node"),
          new Shape("\"a\" ++ \"é\"", "\"aé\""),
          new Shape("1.5 + 0.5", "2"),
          new Shape("-0.25", "-0.25"),
          new Shape("@words(\"x y\")", "[\"x\", _]"),
          new Shape("()", "()"),
          new Shape("{}", "_"));

  /** Each of these fits no value that this class writes. */
  private static final List<String> MISFITS =
      List.of(
          ":leaf", "\"b\"", "0.125", "(_, _, _, _)", "{:absent = _}", ":leaf :: _", "(:leaf, _)");

  private final Random random;
  private final Supplier<Shape> leaves;

  /** The supplier gives a value of the process, with a new binder as its pattern. */
  RandomShapes(Random random, Supplier<Shape> leaves) {
    this.random = random;
    this.leaves = leaves;
  }

  Shape structure(int depth) {
    Shape a = part(depth - 1);
    Shape b = part(depth - 1);
    return switch (random.nextInt(9)) {
      case 0, 1 -> join("(%s, %s)", "(%s, %s)", a, b);
      case 2 -> join("(:node, %s, %s)", "(:node, %s, %s)", a, b);
      case 3 -> join("[%s, %s]", "[%s, %s]", a, b);
      case 4 -> join("((%s) :: [%s])", "((%s) :: (%s) :: _)", a, b);
      case 5 -> join("([%s] ++ [%s])", "[%s, %s]", a, b);
      case 6 -> join("{1 = %s, \"k\" = %s}", "{\"k\" = %2$s, 1.0 = %1$s}", a, b);
      case 7 -> join("@insert(2, %s, {:k = %s})", "{2 = %s, :k = %s}", a, b);
      default -> join("@entries({2 = %s, 1 = %s})", "[(1, %2$s), (2, %1$s)]", a, b);
    };
  }

  String misfit() {
    return MISFITS.get(random.nextInt(MISFITS.size()));
  }

  private Shape part(int depth) {
    if (random.nextInt(5) == 0) {
      return CONSTANTS.get(random.nextInt(CONSTANTS.size()));
    }
    return depth > 0 && random.nextInt(3) == 0 ? structure(depth) : leaves.get();
  }

  private static Shape join(String value, String pattern, Shape a, Shape b) {
    return new Shape(
        value.formatted(a.value(), b.value()), pattern.formatted(a.pattern(), b.pattern()));
  }
}
