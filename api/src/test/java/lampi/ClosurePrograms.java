package lampi;

import java.util.Random;

/**
 * Seeded random programs in which lists, trees and monads are functions, and in which curried
 * functions get their arguments in all kinds of steps. A few of them go wrong.
 */
final class ClosurePrograms {
  /** The compiler cannot see through `hide`, and `slow` is a list cell that is no constructor. */
  private static final String PRELUDE =
      """
      import "lists";
      hide x = let after n y = if n == 0 then y else after (n - 1) y in after 1 x;
      nil e m = e;
      cons h t e m = m h t;
      slow h t = \\e. let same = hide e in \\m. m (h + 0) t;
      upTo a b = if a > b then nil else cons a (upTo (a + 1) b);
      each f xs = xs nil (\\h t. cons (f h) (each f t));
      keep f xs = xs nil (\\h t. if f h % 2 == 0 then cons h (keep f t) else keep f t);
      left f z xs = xs z (\\h t. left f (f z h % 1009) t);
      right f z xs = xs z (\\h t. f h (right f z t) % 1009);
      weave xs ys = xs ys (\\x xt. ys xs (\\y yt. if x < y then cons x (weave xt ys) else cons y (weave xs yt)));
      native xs = xs [] (\\h t. h :: native t);
      leaf l n = l 0;
      node a v b l n = n a v b;
      grow d v = if d <= 0 then leaf else node (grow (d - 1) (v + 1)) v (grow (d - 2) (2 * v));
      total f tree = tree (\\z. z) (\\a v b. f (total f a) v (total f b) % 1009);
      pair a b z = z a b;
      unit x = \\s k. k x s;
      bind m f = \\s k. m s (\\x t. f x t k);
      tick f = \\s k. k s (f s % 1009);
      repeat n m = if n <= 0 then unit 0 else bind m (\\_. repeat (n - 1) m);
      steps n f = if n <= 0 then unit 1 else if n == 2 then steps (n - 1) f else bind (tick f) (\\_. steps (n - 1) f);
      """;

  private final Random random;
  private int variables;

  private ClosurePrograms(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static String text(long seed) {
    return PRELUDE + new ClosurePrograms(seed).number(4);
  }

  private String number(int depth) {
    if (depth <= 0) {
      return variables > 0 && random.nextInt(4) > 0
          ? "x" + random.nextInt(variables)
          : "" + random.nextInt(9);
    }
    int d = depth - 1;
    return "("
        + switch (random.nextInt(12)) {
          case 0 -> number(d) + " " + "+-*".charAt(random.nextInt(3)) + " " + number(d);
          case 1 -> "left " + function(2, d) + " " + number(d) + " " + list(d);
          case 2 -> "right " + function(2, d) + " " + number(d) + " " + list(d);
          case 3 -> list(d) + " " + number(d) + " (\\" + binding(1, d, " _. ") + ")";
          case 4 -> "total " + function(3, d) + " (grow 4 " + number(d) + ")";
          case 5 -> "hide (pair " + number(d) + " " + number(d) + ") " + function(2, d);
          case 6 -> monad(d) + " " + number(d) + " " + function(2, d);
          case 7 -> "sum (map " + function(1, d) + " (native " + list(d) + "))";
          case 8 ->
              random.nextInt(3) > 0
                  ? number(d)
                  : random.nextBoolean() ? "7 / " + number(0) : "hide " + function(1, d) + " 1 2 3";
          default -> {
            int arity = 1 + random.nextInt(7);
            yield function(arity, d) + arguments(arity, d);
          }
        }
        + ")";
  }

  private String arguments(int count, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(' ').append(number(random.nextInt(3) == 0 ? depth : 0));
    }
    return text.toString();
  }

  /** A function from so many numbers to a number. */
  private String function(int arity, int depth) {
    int more = 1 + random.nextInt(3);
    return "("
        + switch (depth <= 0 ? 0 : random.nextInt(6)) {
          case 1, 2 -> "hide " + function(arity, depth - 1);
          case 3 -> function(arity + more, depth - 1) + arguments(more, depth - 1);
          case 4 -> arity == 1 ? function(1, 0) : inTwoSteps(arity, depth - 1);
          default -> "\\" + binding(arity, Math.max(1, depth) - 1, ". ");
        }
        + ")";
  }

  /** A function that computes something after some of its arguments. */
  private String inTwoSteps(int arity, int depth) {
    int first = 1 + random.nextInt(arity - 1);
    String text =
        "\\"
            + parameters(first)
            + ". if "
            + number(depth)
            + " < 4 then "
            + function(arity - first, depth)
            + " else "
            + function(arity - first, 0);
    variables -= first;
    return text;
  }

  private String binding(int count, int depth, String separator) {
    String text = parameters(count) + separator + "x" + (variables - 1) + " + 2 * " + number(depth);
    variables -= count;
    return text;
  }

  private String parameters(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(" x").append(variables++);
    }
    return text.toString();
  }

  private String list(int depth) {
    int d = depth - 1;
    return "("
        + switch (depth <= 0 ? 0 : random.nextInt(7)) {
          case 1 -> "each " + function(1, d) + " " + list(d);
          case 2 -> "keep " + function(1, d) + " " + list(d);
          case 3 -> "weave " + list(d) + " " + list(d);
          case 4 -> "slow " + number(d) + " " + list(d);
          case 5 -> "hide cons " + number(d) + " " + list(d);
          default -> "upTo 1 " + random.nextInt(6);
        }
        + ")";
  }

  private String monad(int depth) {
    int d = depth - 1;
    return "("
        + switch (depth <= 0 ? 0 : random.nextInt(5)) {
          case 4 -> "steps 4 " + function(1, d);
          case 1 -> "unit " + number(d);
          case 2 -> "repeat " + (random.nextInt(8) == 0 ? 150 : 3) + " " + monad(0);
          case 3 -> {
            String text = "bind " + monad(d) + " (\\" + parameters(1) + ". " + monad(d) + ")";
            variables--;
            yield text;
          }
          default -> "tick " + function(1, d);
        }
        + ")";
  }
}
