package lampi.calculus;

import java.math.BigInteger;
import java.util.Random;
import lampi.calculus.data.Values;

/** Random integers, most of them where a machine word or half of one begins or ends. */
public final class RandomIntegers {
  private static final int[] BITS = {0, 1, 5, 31, 32, 33, 40, 62, 63, 63, 64, 64, 64, 65, 128, 200};

  private RandomIntegers() {}

  /** One in five is negative. */
  public static Number any(Random random) {
    int bits = BITS[random.nextInt(BITS.length)];
    BigInteger n =
        random.nextBoolean()
            ? new BigInteger(bits, random)
            : BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(4) - 2));
    return (Number) Values.integer(random.nextInt(5) == 0 ? n.negate() : n);
  }
}
