package lampi.runtime.bytecode;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.data.Integers;
import lampi.calculus.data.Unsigned;
import lampi.calculus.syntax.Operator;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes a shortcut before each {@link ModularRun}, which gets the result from machine words and
 * jumps past the run. Operands that do not suit the shortcut go on to the run's own instructions,
 * so errors keep their cause and their place.
 */
final class ModularWriter {
  private static final Type INTEGERS = Type.getType(Integers.class);
  private static final Type NUMBER = Type.getType(Number.class);

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final Instruction[] instructions;
  private final Label[] labels;

  /** The runs by their first address. Of two that begin together, this has the longer. */
  private final Map<Integer, ModularRun> runs = new HashMap<>(0);

  ModularWriter(Signature signature, SlotAccess slots, Label[] labels) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    this.labels = labels;
    instructions = signature.routine.body().code();
    for (int pc = 0; pc < instructions.length; pc++) {
      ModularRun run = ModularRun.endingAt(pc, signature);
      if (run != null) {
        runs.put(run.first(), run);
      }
    }
  }

  /** Writes nothing unless a run begins at this address. */
  void writeShortcut(int pc) {
    ModularRun run = runs.get(pc);
    if (run == null) {
      return;
    }
    Label unsuited = code.newLabel();
    if (run.form() == ModularRun.Form.PRODUCT) {
      product(run, unsuited);
    } else {
      wrapping(run, unsuited);
    }
    slots.store(instructions[run.last()].result(), Representation.OBJECT);
    code.goTo(labels[run.last() + 1]);
    code.mark(unsuited);
  }

  private void product(ModularRun run, Label unsuited) {
    Instruction product = instructions[run.first()];
    slots.load(product.operands()[0], Representation.OBJECT);
    slots.load(product.operands()[1], Representation.OBJECT);
    if (run.last() == run.first() + 1) {
      code.push(0L);
      code.valueOf(Type.LONG_TYPE);
    } else {
      int[] terms = instructions[run.first() + 1].operands();
      slots.load(terms[terms[0] == product.result() ? 1 : 0], Representation.OBJECT);
    }
    slots.load(instructions[run.last()].operands()[1], Representation.OBJECT);
    Type any = JvmNames.OBJECT;
    code.invokeStatic(INTEGERS, JvmNames.method("modularProduct", any, any, any, any, any));
    int result = code.newLocal(any);
    code.dup();
    code.storeLocal(result);
    code.ifNull(unsuited);
    code.loadLocal(result);
  }

  private void wrapping(ModularRun run, Label unsuited) {
    // For each operand, the local variable that has its lowest 64 bits.
    Map<Integer, Integer> words = new HashMap<>();
    for (int pc = run.first(); pc <= run.last(); pc++) {
      Instruction it = instructions[pc];
      int[] operands = it.operands();
      boolean isRemainder = it.operator() == Operator.REMAINDER;
      int left = word(operands[0], words, run, unsuited);
      int right = isRemainder ? left : word(operands[1], words, run, unsuited);
      code.loadLocal(left);
      if (isRemainder) {
        code.push(run.mask());
      } else {
        code.loadLocal(right);
      }
      if (operation(it) == GeneratorAdapter.SHL) {
        code.cast(Type.LONG_TYPE, Type.INT_TYPE);
      }
      code.math(operation(it), Type.LONG_TYPE);
      if (pc < run.last()) {
        keep(it.result(), words);
      }
    }
    code.invokeStatic(
        Type.getType(Unsigned.class), JvmNames.method("integer", JvmNames.OBJECT, Type.LONG_TYPE));
  }

  /** Gives the variable with an operand's word. One from outside the run is tested first. */
  private int word(int operand, Map<Integer, Integer> words, ModularRun run, Label unsuited) {
    Integer known = words.get(operand);
    if (known != null) {
      return known;
    }
    boolean signed = run.form() == ModularRun.Form.MASKED;
    if (signature.of(operand) == Representation.LONG) {
      if (!signed) {
        slots.load(operand, Representation.LONG);
        code.push(0L);
        code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.LT, unsuited);
      }
      slots.load(operand, Representation.LONG);
    } else {
      slots.load(operand, Representation.OBJECT);
      code.invokeStatic(
          INTEGERS,
          JvmNames.method(signed ? "isInteger" : "isNatural", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
      code.ifZCmp(GeneratorAdapter.EQ, unsuited);
      slots.load(operand, NUMBER);
      code.invokeVirtual(NUMBER, JvmNames.method("longValue", Type.LONG_TYPE));
    }
    return keep(operand, words);
  }

  private int keep(int operand, Map<Integer, Integer> words) {
    int local = code.newLocal(Type.LONG_TYPE);
    code.storeLocal(local);
    words.put(operand, local);
    return local;
  }

  private static int operation(Instruction it) {
    if (it.kind() == Instruction.Kind.COMPUTE) {
      return switch (it.requiredOperator()) {
        case ADD -> GeneratorAdapter.ADD;
        case SUBTRACT -> GeneratorAdapter.SUB;
        case MULTIPLY -> GeneratorAdapter.MUL;
        default -> GeneratorAdapter.AND;
      };
    }
    return switch (it.requiredPrimitive()) {
      case BIT_OR -> GeneratorAdapter.OR;
      case BIT_XOR -> GeneratorAdapter.XOR;
      case SHIFT -> GeneratorAdapter.SHL;
      default -> GeneratorAdapter.AND;
    };
  }
}
