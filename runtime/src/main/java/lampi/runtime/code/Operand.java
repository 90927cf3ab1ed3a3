package lampi.runtime.code;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.runtime.value.Data;
import org.jspecify.annotations.Nullable;

/** A compiled expression. */
public interface Operand {
  /** Its value, given the frame and the program's free names. */
  Object in(@Nullable Object[] frame, Object[] free);

  /** Adds the slots that it reads. */
  default void addReads(BitSet slots) {}

  static Object[] all(Operand[] operands, @Nullable Object[] frame, Object[] free) {
    Object[] values = new Object[operands.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = operands[i].in(frame, free);
    }
    return values;
  }

  /** A bound name of this frame. */
  record Slot(int index) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return requireNonNull(frame[index]);
    }

    @Override
    public void addReads(BitSet slots) {
      slots.set(index);
    }
  }

  /** A free name. */
  record Free(int index) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return free[index];
    }
  }

  /** An integer or a boolean. */
  record Literal(Object value) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return value;
    }
  }

  /** {@code left operator right} */
  record Operation(Operator operator, Operand left, Operand right, Span span) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return Data.apply(operator, left.in(frame, free), right.in(frame, free), span);
    }

    @Override
    public void addReads(BitSet slots) {
      left.addReads(slots);
      right.addReads(slots);
    }
  }

  /** {@code data x} */
  record IsData(Operand name) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return Data.isData(name.in(frame, free));
    }

    @Override
    public void addReads(BitSet slots) {
      name.addReads(slots);
    }
  }
}
