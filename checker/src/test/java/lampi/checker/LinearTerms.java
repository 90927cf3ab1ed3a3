package lampi.checker;

import java.util.Random;

/**
 * Writes two terms side by side, in the integers x and y, the boolean b and the function f. Most
 * choices give both the same meaning in different words, and a few do not.
 */
final class LinearTerms {
  /** The text of the two terms. */
  record Pair(String left, String right) {}

  private static final String[][] INTEGER_LAWS = {
    {"I + J", "J + I"},
    {"I - J", "I + (0 - 1) * J"},
    {"3 * I", "let v = I in v + v + v"},
    {"I / 3", "0 - I / (0 - 3)"},
    {"I % 4", "let v = I in v - v / 4 * 4"},
    {"if B then I else J", "case B of { false -> J; _ -> I }"},
    {"case I of { 2 -> J; v -> v }", "let v = I in if v != 2 then v else J"},
    {"(\\v. \\w. v - w) I J", "case (I, J) of { (v, w) -> v - w }"},
  };
  private static final String[][] INTEGER_SLIPS = {
    {"I / 2", "(I + 1) / 2"}, {"I % 3", "(I + 3) % 3"}, {"I - J", "J - I"}, {"I + 1", "6 / I"},
  };
  private static final String[][] BOOLEAN_LAWS = {
    {"I < J", "I + 1 <= J"},
    {"I >= J", "if I < J then false else true"},
    {"I == J", "I - J == 0"},
    {"B && C", "if B then C else false"},
    {"B || C", "B != false || C"},
    {"B == C", "if B then C else C == false"},
  };
  private static final String[][] BOOLEAN_SLIPS = {{"I < J", "I <= J"}, {"B && C", "B || C"}};

  private final Random random;
  private final boolean calls;

  LinearTerms(long seed, boolean calls) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.calls = calls;
  }

  Pair integer(int depth) {
    if (depth == 0) {
      String leaf =
          random.nextInt(3) == 0 ? "" + random.nextInt(6) : random.nextBoolean() ? "x" : "y";
      return new Pair(leaf, leaf);
    } else if (calls && random.nextInt(5) == 0) {
      return fill(new String[] {"f I", "f I"}, depth);
    }
    return fill(pick(random.nextInt(6) == 0 ? INTEGER_SLIPS : INTEGER_LAWS), depth);
  }

  private Pair truth(int depth) {
    return depth == 0
        ? new Pair("b", "b")
        : fill(pick(random.nextInt(6) == 0 ? BOOLEAN_SLIPS : BOOLEAN_LAWS), depth);
  }

  private String[] pick(String[][] forms) {
    return forms[random.nextInt(forms.length)];
  }

  private Pair fill(String[] form, int depth) {
    String left = form[0];
    String right = form[1];
    for (String hole : new String[] {"I", "J", "B", "C"}) {
      int below = random.nextInt(4) == 0 ? random.nextInt(depth) : depth - 1;
      Pair part = hole.compareTo("I") >= 0 ? integer(below) : truth(below);
      left = left.replace(hole, part.left());
      right = right.replace(hole, part.right());
    }
    return new Pair("(" + left + ")", "(" + right + ")");
  }
}
