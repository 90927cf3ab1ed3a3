package lampi.runtime.routine;

import java.math.BigInteger;

/**
 * The types that the interpreter has seen in one routine's parameters, in its results and in the
 * operands of its operators, each as a set of bits. Compiled code is specialised to them. Workers
 * race on the sets, and a bit that is lost is set again at the next bailout.
 */
public final class TypeProfile {
  /** An integer that fits a machine word. */
  public static final int LONG = 1;

  public static final int DOUBLE = 2;

  /** Any other value, or a machine integer on which an operator overflowed. */
  public static final int OTHER = 4;

  private final int arity;

  /** The parameters, then two operands for each instruction, and last the result. */
  private final byte[] seen;

  TypeProfile(int arity, int instructions) {
    this.arity = arity;
    seen = new byte[arity + 2 * instructions + 1];
  }

  public static int typeOf(Object value) {
    return value instanceof Long ? LONG : value instanceof Double ? DOUBLE : OTHER;
  }

  public int parameter(int index) {
    return seen[index];
  }

  public int operand(int pc, int index) {
    return seen[arity + 2 * pc + index];
  }

  /** What the routine has returned itself. A tail call of an unknown callee counts as other. */
  public int result() {
    return seen[seen.length - 1];
  }

  /** Returns whether the type is new there. */
  boolean sawResult(int type) {
    return add(seen.length - 1, type);
  }

  /** Returns whether the type is new there. */
  boolean sawParameter(int index, Object value) {
    return add(index, typeOf(value));
  }

  /** Returns whether either type is new there. */
  boolean sawOperation(int pc, Object left, Object right, Object result) {
    int overflow = result instanceof BigInteger ? OTHER : 0;
    boolean isNew = add(arity + 2 * pc, typeOf(left) | overflow);
    return add(arity + 2 * pc + 1, typeOf(right) | overflow) || isNew;
  }

  private boolean add(int index, int types) {
    boolean isNew = (types & ~seen[index]) != 0;
    if (isNew) {
      seen[index] = (byte) (seen[index] | types);
    }
    return isNew;
  }
}
