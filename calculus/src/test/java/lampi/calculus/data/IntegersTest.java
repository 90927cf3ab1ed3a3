package lampi.calculus.data;

import static lampi.calculus.data.Values.big;
import static lampi.calculus.data.Values.integer;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import lampi.calculus.RandomIntegers;
import org.junit.jupiter.api.Test;

/** The short ways with integers give what {@link BigInteger} gives. */
class IntegersTest {
  private final Random random = new Random(17);

  @Test
  void divisionAndBitsAreExactAroundTheEdgesOfAWord() {
    for (int round = 0; round < 50_000; round++) {
      Number a = RandomIntegers.any(random);
      Number b = RandomIntegers.any(random);
      assertThat(Integers.and(a, b)).isEqualTo(integer(big(a).and(big(b))));
      assertThat(Integers.or(a, b)).isEqualTo(integer(big(a).or(big(b))));
      assertThat(Integers.xor(a, b)).isEqualTo(integer(big(a).xor(big(b))));
      assertThat(Integers.gcd(a, b)).isEqualTo(integer(big(a).gcd(big(b))));
      int by = random.nextInt(141) - 70;
      assertThat(Numbers.shift(a, (long) by)).isEqualTo(integer(big(a).shiftLeft(by)));
      if (big(b).signum() != 0) {
        assertThat(Integers.quotient(a, b)).isEqualTo(integer(big(a).divide(big(b))));
        assertThat(Integers.remainder(a, b)).isEqualTo(integer(big(a).remainder(big(b))));
      }
    }
  }

  @Test
  void aQuotientThatTheLeadingBitsLeaveOpenIsExact() {
    for (int round = 0; round < 5000; round++) {
      BigInteger divisor = new BigInteger(300, random).setBit(64 + random.nextInt(300));
      BigInteger multiple = divisor.multiply(new BigInteger(random.nextInt(32), random));
      BigInteger dividend = multiple.add(BigInteger.valueOf(random.nextInt(3) - 1));
      assertThat(Integers.quotient((Number) integer(dividend), divisor))
          .isEqualTo(integer(dividend.divide(divisor)));
    }
  }

  @Test
  void aModularProductIsExactOrDeclined() {
    int answered = 0;
    for (int round = 0; round < 400_000; round++) {
      Number a = RandomIntegers.any(random);
      Number b = RandomIntegers.any(random);
      Number c = RandomIntegers.any(random);
      Number modulus = RandomIntegers.any(random);
      Object result = Integers.modularProduct(a, b, c, modulus);
      if (result != null) {
        answered++;
        assertThat(result)
            .isEqualTo(integer(big(a).multiply(big(b)).add(big(c)).remainder(big(modulus))));
      }
    }
    assertThat(answered).isGreaterThan(20_000);
  }
}
