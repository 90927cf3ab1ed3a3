package lampi.runtime.assembler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Collects the instructions, slots, constants and captures of one routine.
 *
 * <p>A closure is normally flat: it has a copy of each outer name that its code uses. A chained
 * closure has only the names that the enclosing routine binds, and two other closures: that of the
 * enclosing routine, and one further out. The second is chosen as in a skew-binary list, so that
 * any name is a logarithmic number of hops away.
 */
final class RoutineBuilder {
  private static final int SELF = 0;

  // The first two captures of a chained closure.
  private static final int PARENT = 0;
  private static final int JUMP = 1;

  final Assembler assembler;

  private final Routine.Kind kind;
  private final RoutineBuilder parent;
  private final RoutineBuilder jump;
  private final int depth;

  /** The routine directly inside this one that is being assembled. */
  private @Nullable RoutineBuilder child;

  private final List<Instruction> code = new ArrayList<>();
  private final List<Routine.Branch> branches = new ArrayList<>();
  private final List<Object> constants = new ArrayList<>();
  private final Map<Object, Integer> constantOperands = new HashMap<>();
  private final Map<Name, Integer> operands = new HashMap<>();
  private final Map<Name, Integer> captured = new LinkedHashMap<>();
  private final List<Integer> captureSlots = new ArrayList<>();
  private List<Expression> fields = List.of();
  private int linkCapture = Instruction.NONE;
  private int slots = 1;

  /** A routine at the top of the program. */
  RoutineBuilder(Assembler assembler, Routine.Kind kind, List<Name> parameters) {
    this.assembler = assembler;
    this.kind = kind;
    parent = this;
    jump = this;
    depth = 0;
    parameters.forEach(parameter -> bind(parameter, newSlot()));
  }

  /** A routine whose closure is made by another. */
  RoutineBuilder(RoutineBuilder parent, Routine.Kind kind, List<Name> parameters) {
    this.assembler = parent.assembler;
    this.kind = kind;
    this.parent = parent;
    parent.child = this;
    depth = parent.depth + 1;
    RoutineBuilder far = parent.jump;
    jump = parent.depth - far.depth == far.depth - far.jump.depth ? far.jump : parent;
    parameters.forEach(parameter -> bind(parameter, newSlot()));
    if (assembler.binders != null) {
      captureSlots.addAll(List.of(newSlot(), newSlot()));
    }
  }

  int newSlot() {
    return slots++;
  }

  void bind(Name name, int operand) {
    operands.put(name, operand);
    if (assembler.binders != null) {
      assembler.binders.put(name, this);
    }
  }

  /** Lets the routine refer to its own closure by this name. */
  void bindSelf(Name name) {
    if (!assembler.shared.containsKey(name)) {
      bind(name, SELF);
    }
  }

  int constant(Object value) {
    Integer operand = constantOperands.get(value);
    if (operand == null) {
      operand = ~constants.size();
      constants.add(value);
      constantOperands.put(value, operand);
    }
    return operand;
  }

  /** The operand that holds a name from here on. It may emit instructions to fetch the name. */
  int operand(Name name) {
    Integer known = operands.get(name);
    if (known != null) {
      return known;
    }
    Closure shared = assembler.shared.get(name);
    if (shared != null) {
      return constant(shared);
    }
    if (name.isFree() && (parent == this || kind == Routine.Kind.PROCESS)) {
      return fetch(Instruction.Kind.FREE, assembler.freeIndex(name));
    }
    RoutineBuilder holder =
        assembler.binders == null
            ? this
            : requireNonNull(requireNonNull(assembler.binders.get(name)).child);
    int capture = holder.capture(name);
    return holder == this
        ? captureSlots.get(capture)
        : fetch(Instruction.Kind.FIELD, capture, closureAt(holder.depth));
  }

  private int capture(Name name) {
    Integer index = captured.get(name);
    if (index == null) {
      index = captureSlots.size();
      captured.put(name, index);
      captureSlots.add(newSlot());
    }
    return index;
  }

  /** Makes the closure of a constructor hold just its fields, in their order. */
  void captureFields(List<Expression> all) {
    fields = all;
    for (Expression field : all) {
      if (field instanceof Name name) {
        captured.putIfAbsent(name, captureSlots.size());
      }
      captureSlots.add(newSlot());
    }
  }

  /** Makes the closure hold the target of the link that this routine is the body of. */
  void captureLink(Name target) {
    linkCapture = capture(target);
  }

  /** The operand that holds the closure of the enclosing routine at this depth. */
  private int closureAt(int wanted) {
    int closure = SELF;
    for (RoutineBuilder at = this; at.depth > wanted; ) {
      boolean jumps = at.jump.depth >= wanted;
      closure = fetch(Instruction.Kind.FIELD, jumps ? JUMP : PARENT, closure);
      at = jumps ? at.jump : at.parent;
    }
    return closure;
  }

  private int fetch(Instruction.Kind how, int index, int... from) {
    return emit(Instruction.of(how, newSlot(), from).to(index));
  }

  /** Adds an instruction, and gives the slot of its result. */
  int emit(Instruction instruction) {
    code.add(instruction);
    return instruction.result();
  }

  /** The address of the next instruction. */
  int address() {
    return code.size();
  }

  Instruction instruction(int address) {
    return code.get(address);
  }

  void replace(int address, Instruction instruction) {
    code.set(address, instruction);
  }

  /** Makes the instruction at an address lead to the next one that is emitted. */
  void patchJump(int address) {
    replace(address, code.get(address).to(address()));
  }

  void addBranch(int from, int fork) {
    branches.add(new Routine.Branch(from, fork));
  }

  /**
   * Where a capture lies in the closure. A function keeps the names that it uses last in its first
   * fields. That is the tail of a list, and the JVM's collector copies lists much faster so.
   */
  private int position(int capture) {
    return kind == Routine.Kind.PROCESS ? capture : positionOfField(capture, captureSlots.size());
  }

  static int positionOfField(int field, int fields) {
    return fields - 1 - field;
  }

  /** Gives the body of the routine. */
  Routine.Body finish() {
    assembler.budget.spend(captureSlots.size());
    int[] captures = new int[captureSlots.size()];
    for (int i = 0; i < captures.length; i++) {
      captures[position(i)] = captureSlots.get(i);
    }
    Instruction[] instructions = code.toArray(new Instruction[0]);
    return new Routine.Body(
        instructions, constants.toArray(), captures, linkCapture, slots, branches);
  }

  /** The operands of the enclosing routine that the closure of this finished one captures. */
  int[] captureOperands() {
    int[] inputs = new int[captureSlots.size()];
    if (assembler.binders != null) {
      inputs[PARENT] = SELF;
      inputs[JUMP] = parent.closureAt(jump.depth);
    }
    captured.forEach((name, index) -> inputs[position(index)] = parent.operand(name));
    for (int i = 0; i < fields.size(); i++) {
      inputs[position(i)] = fields.get(i).accept(new OperandTranslator(parent));
    }
    return inputs;
  }
}
