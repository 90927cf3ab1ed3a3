package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import lampi.checker.arithmetic.Factor.Division;
import lampi.checker.arithmetic.Factor.Variable;

/**
 * An integer that depends on variables, as a sorted sum of sorted products. So {@code a + a} and
 * {@code 2 * a} are equal, and so are {@code a * (b + 1)} and {@code a + b * a}.
 *
 * <p>Division rounds towards zero, and a remainder has the sign of its dividend. A program that
 * divides by zero goes wrong before it makes a polynomial. To give every polynomial a value, the
 * quotient by zero is 0 here, and the remainder is the dividend.
 */
public final class Polynomial implements Comparable<Polynomial> {
  /** The coefficient of each product, which is never zero. The empty product comes first. */
  private final SortedMap<List<Factor>, BigInteger> terms;

  private final SortedSet<Integer> variables = new TreeSet<>();
  private final int size;
  private final int hash;

  private Polynomial(SortedMap<List<Factor>, BigInteger> terms) {
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    this.terms = terms;
    int nodes = 0;
    int mixed = 0;
    for (Map.Entry<List<Factor>, BigInteger> term : terms.entrySet()) {
      nodes += 1 + term.getKey().size() + term.getValue().bitLength() / Long.SIZE;
      mixed = (mixed + term.getKey().hashCode()) * 0x9E3779B1 + term.getValue().hashCode();
      for (Factor factor : term.getKey()) {
        if (factor instanceof Division division) {
          nodes += division.dividend().size + division.divisor().size;
          variables.addAll(division.dividend().variables);
          variables.addAll(division.divisor().variables);
        } else {
          variables.add(((Variable) factor).number());
        }
      }
    }
    size = nodes;
    hash = mixed;
  }

  public static Polynomial of(long constant) {
    return of(BigInteger.valueOf(constant));
  }

  public static Polynomial of(BigInteger constant) {
    return term(constant, List.of());
  }

  public static Polynomial variable(int number) {
    return term(BigInteger.ONE, List.of(new Variable(number)));
  }

  private static Polynomial term(BigInteger coefficient, List<Factor> product) {
    SortedMap<List<Factor>, BigInteger> terms = new TreeMap<>(Polynomial::compareProducts);
    terms.put(product, coefficient);
    return new Polynomial(terms);
  }

  public Polynomial plus(Polynomial other) {
    SortedMap<List<Factor>, BigInteger> sum = new TreeMap<>(terms);
    other.terms.forEach((product, coefficient) -> sum.merge(product, coefficient, BigInteger::add));
    return new Polynomial(sum);
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.times(of(-1)));
  }

  public Polynomial times(Polynomial other) {
    SortedMap<List<Factor>, BigInteger> sum = new TreeMap<>(terms.comparator());
    for (Map.Entry<List<Factor>, BigInteger> a : terms.entrySet()) {
      for (Map.Entry<List<Factor>, BigInteger> b : other.terms.entrySet()) {
        List<Factor> product = new ArrayList<>(a.getKey());
        product.addAll(b.getKey());
        Collections.sort(product);
        sum.merge(product, a.getValue().multiply(b.getValue()), BigInteger::add);
      }
    }
    return new Polynomial(sum);
  }

  /** The quotient, or else the remainder. */
  Polynomial divide(Polynomial divisor, boolean remainder) {
    BigInteger by = divisor.constant();
    if (divisor.isConstant() && isConstant()) {
      return of(divide(constant(), by, remainder));
    } else if (divisor.isConstant() && by.signum() != 0 && content().remainder(by).signum() == 0) {
      SortedMap<List<Factor>, BigInteger> quotient = new TreeMap<>(terms);
      quotient.replaceAll((product, coefficient) -> coefficient.divide(by));
      return remainder ? of(0) : new Polynomial(quotient);
    }
    return term(BigInteger.ONE, List.of(new Division(remainder, this, divisor)));
  }

  private static BigInteger divide(BigInteger a, BigInteger b, boolean remainder) {
    BigInteger quotient = b.signum() == 0 ? BigInteger.ZERO : a.divide(b);
    return remainder ? a.subtract(quotient.multiply(b)) : quotient;
  }

  /** The greatest common divisor of the coefficients, with the sign of the last one. */
  BigInteger content() {
    BigInteger divisor = terms.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    BigInteger last = terms.values().stream().reduce(BigInteger.ZERO, (earlier, later) -> later);
    return last.signum() < 0 ? divisor.negate() : divisor;
  }

  /** The term without a factor. */
  public BigInteger constant() {
    return terms.getOrDefault(List.of(), BigInteger.ZERO);
  }

  public boolean isConstant() {
    return variables.isEmpty();
  }

  /** Whether it is one variable and nothing else. */
  boolean isVariable() {
    return size == 2 && !isConstant() && content().equals(BigInteger.ONE);
  }

  public SortedSet<Integer> variables() {
    return Collections.unmodifiableSortedSet(variables);
  }

  Map<List<Factor>, BigInteger> terms() {
    return Collections.unmodifiableMap(terms);
  }

  /** The number of its terms and factors, those inside divisions included. */
  int size() {
    return size;
  }

  /** Replaces all variables at once. */
  public Polynomial substitute(IntFunction<Polynomial> values) {
    Polynomial sum = of(0);
    for (Map.Entry<List<Factor>, BigInteger> term : terms.entrySet()) {
      Polynomial product = of(term.getValue());
      for (Factor factor : term.getKey()) {
        product =
            product.times(
                factor instanceof Division it
                    ? it.dividend()
                        .substitute(values)
                        .divide(it.divisor().substitute(values), it.isRemainder())
                    : values.apply(((Variable) factor).number()));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  BigInteger evaluate(IntFunction<BigInteger> values) {
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<List<Factor>, BigInteger> term : terms.entrySet()) {
      BigInteger product = term.getValue();
      for (Factor factor : term.getKey()) {
        product =
            product.multiply(
                factor instanceof Division it
                    ? divide(
                        it.dividend().evaluate(values),
                        it.divisor().evaluate(values),
                        it.isRemainder())
                    : values.apply(((Variable) factor).number()));
      }
      sum = sum.add(product);
    }
    return sum;
  }

  /** As an operand is written in a program, so in parentheses unless it is one word. */
  public String print(IntFunction<String> names) {
    List<String> summands = new ArrayList<>();
    for (Map.Entry<List<Factor>, BigInteger> term : terms.entrySet()) {
      StringJoiner product = new StringJoiner(" * ").setEmptyValue("1");
      if (!term.getValue().equals(BigInteger.ONE)) {
        product.add(term.getValue().toString());
      }
      term.getKey().forEach(factor -> product.add(print(factor, names)));
      summands.add(0, product.toString());
    }
    String text = terms.isEmpty() ? "0" : String.join(" + ", summands).replace("+ -", "- ");
    return isConstant() || isVariable() ? text : "(" + text + ")";
  }

  private static String print(Factor factor, IntFunction<String> names) {
    if (!(factor instanceof Division it)) {
      return names.apply(((Variable) factor).number());
    }
    String sign = it.isRemainder() ? " % " : " / ";
    return "(" + it.dividend().print(names) + sign + it.divisor().print(names) + ")";
  }

  private static int compareProducts(List<Factor> a, List<Factor> b) {
    int order = Integer.compare(a.size(), b.size());
    for (int i = 0; order == 0 && i < a.size(); i++) {
      order = a.get(i).compareTo(b.get(i));
    }
    return order;
  }

  /** A total order that serves only to sort the factors of a product. */
  @Override
  public int compareTo(Polynomial other) {
    int order = Integer.compare(terms.size(), other.terms.size());
    var others = other.terms.entrySet().iterator();
    for (var own = terms.entrySet().iterator(); order == 0 && own.hasNext(); ) {
      Map.Entry<List<Factor>, BigInteger> a = own.next();
      Map.Entry<List<Factor>, BigInteger> b = others.next();
      order = compareProducts(a.getKey(), b.getKey());
      order = order != 0 ? order : a.getValue().compareTo(b.getValue());
    }
    return order;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Polynomial that && hash == that.hash && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return print(number -> "v" + number);
  }
}
