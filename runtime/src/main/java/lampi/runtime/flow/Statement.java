package lampi.runtime.flow;

import java.util.List;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * An instruction before it has slots and an address. One {@code CLOSE} makes a whole group, so with
 * an empty group it does nothing, and serves as a label.
 */
final class Statement {
  final Kind kind;
  final @Nullable Variable result;
  final List<Variable> operands;

  List<Handler> group = List.of();
  Span span = Span.NONE;
  @Nullable Operator operator;
  @Nullable Place place;
  @Nullable Statement target;

  /** For a {@code FORK}, where its branch becomes free to start. */
  @Nullable Statement from;

  /** Whether it cannot fail or diverge, and so may go if nothing uses its result. */
  boolean harmless;

  boolean dropped;
  int address;

  Statement(Kind kind, @Nullable Variable result, List<Variable> operands) {
    this.kind = kind;
    this.result = result;
    this.operands = operands;
  }

  static Statement label() {
    return new Statement(Kind.CLOSE, null, List.of());
  }
}
