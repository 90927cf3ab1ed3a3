package lampi.runtime.bytecode;

import java.util.BitSet;
import lampi.runtime.routine.Depth;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the method that does a routine's work, an instruction at a time. */
final class BodyWriter {
  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final BailoutWriter bailouts;
  private final TailCellWriter results;
  private final ClosureWriter closures;
  private final CallWriter calls;
  private final ProcessWriter processes;
  private final PatternWriter patterns;
  private final ModularWriter modular;
  private final Instruction[] instructions;
  private final Label[] labels;

  BodyWriter(
      Signature signature, UnboxingAnalysis unboxing, SlotAccess slots, BitSet coldClosures) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    results = new TailCellWriter(signature, slots);
    bailouts = new BailoutWriter(signature, slots, results);
    instructions = signature.routine.body().code();
    labels = new Label[instructions.length];
    for (int pc = 0; pc < labels.length; pc++) {
      labels[pc] = new Label();
    }
    closures = new ClosureWriter(signature.routine, slots, coldClosures);
    processes = new ProcessWriter(signature, slots);
    patterns = new PatternWriter(signature, slots);
    modular = new ModularWriter(signature, slots, labels);
    calls = new CallWriter(signature, unboxing, slots, bailouts, results, labels[0]);
  }

  void write() {
    closures.openOwn();
    results.begin();
    for (int pc = 0; pc < instructions.length; pc++) {
      code.mark(labels[pc]);
      if (results.isSite(pc)) {
        writeTailCell(pc);
        pc += 2;
      } else {
        modular.writeShortcut(pc);
        write(instructions[pc], pc);
      }
      slots.forgetBoxes();
    }
    bailouts.write();
    results.end();
    code.endMethod();
  }

  /** Makes the cell that follows a recursive call before that call, which then becomes a jump. */
  private void writeTailCell(int pc) {
    Instruction call = instructions[pc];
    Instruction cell = instructions[pc + 1];
    calls.guard(call, pc);
    if (cell.kind() == Instruction.Kind.CLOSE) {
      int[] captures = cell.operands().clone();
      captures[0] = Instruction.NONE;
      closures.make(cell.requiredRoutine(), captures, pc + 1);
    } else {
      results.makeListCell(cell.operands()[0]);
    }
    results.append(pc);
    calls.loop(call);
  }

  private void write(Instruction it, int pc) {
    switch (it.kind()) {
      case ENTER -> countDown("fuel", "mustUnwind", pc);
      case UNFOLD -> countDown("unfoldings", "outOfUnfoldings", pc);
      case FREE -> processes.freeName(it);
      case NEW -> processes.newName(it, pc);
      case SEND, RECEIVE -> processes.offer(it, pc);
      case NEW_CHOICE -> processes.newChoice(it, pc);
      case READY -> processes.ready(it);
      case PICK -> processes.pick(it);
      case TAKE -> processes.take(it, labels[it.target()]);
      case GIVE -> processes.give(it, labels[it.target()]);
      case ELEMENT -> processes.element(it);
      case CHOOSE -> processes.choose(it);
      case SAME -> processes.same(it);
      case FIELD -> closures.field(it);
      case MOVE, JOIN -> {
        slots.load(it.operands()[0], signature.slots[it.result()]);
        slots.store(it.result(), signature.slots[it.result()]);
      }
      case COMPUTE -> new OperatorWriter(signature, slots, it, bailouts.before(pc)).write();
      case APPLY -> new PrimitiveWriter(signature, slots, pc, bailouts.before(pc)).write();
      case TEST_CONSTANT -> patterns.testConstant(it, labels[it.target()]);
      case TEST_TUPLE -> patterns.testTuple(it, labels[it.target()]);
      case TEST_CELL -> patterns.testClass(it, JvmNames.CONS, labels[it.target()]);
      case TEST_MAP -> patterns.testClass(it, PatternWriter.MAP, labels[it.target()]);
      case TEST_SHAPE -> closures.test(it, "hasShape", labels[it.target()]);
      case TEST_ARITY -> closures.test(it, "takesAtLeast", labels[it.target()]);
      case LOOK_UP -> patterns.lookUp(it, labels[it.target()]);
      case PART -> patterns.part(it);
      case HEAD -> patterns.field(it, "head");
      case TAIL -> patterns.field(it, "tail");
      case NO_PATTERN -> code.goTo(bailouts.before(pc).label());
      case IS_DATA -> {
        slots.load(it.operands()[0], Representation.OBJECT);
        code.invokeStatic(
            JvmNames.VALUES, JvmNames.method("isData", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
        slots.store(it.result(), Representation.BOOLEAN);
      }
      case BRANCH -> {
        slots.guard(it.operands()[0], Representation.BOOLEAN, bailouts.before(pc));
        slots.load(it.operands()[0], Representation.BOOLEAN);
        code.ifZCmp(GeneratorAdapter.EQ, labels[it.target()]);
      }
      case JUMP -> code.goTo(labels[it.target()]);
      case CLOSE -> closures.close(it, pc);
      case TIE -> closures.tie(it);
      case SHARE -> closures.share(it, pc);
      // Only support routines have these, and the interpreter runs those.
      case PLACE, SETTLE -> code.goTo(bailouts.before(pc).label());
      case CALL, TAIL_CALL -> calls.write(it, pc);
      case RETURN -> {
        slots.guard(it.operands()[0], signature.result, bailouts.before(pc));
        slots.load(it.operands()[0], signature.result);
        results.returnValue();
      }
      // Only the interpreter gives branches to other workers. Compiled code runs them in order.
      case FORK -> {}
    }
  }

  /**
   * Writes {@code if ((--context.counter | depth) < 0 && context.check(depth))}, followed by a
   * bailout.
   */
  private void countDown(String counter, String check, int pc) {
    if (signature.slots.length > Depth.MOST_SLOTS_UNCHECKED) {
      slots.loadDepth();
      code.invokeStatic(
          Type.getType(Depth.class),
          JvmNames.method("isTooDeep", Type.BOOLEAN_TYPE, Type.INT_TYPE));
      code.ifZCmp(GeneratorAdapter.NE, bailouts.before(pc).label());
    }
    slots.loadContext();
    code.dup();
    code.getField(JvmNames.CONTEXT, counter, Type.INT_TYPE);
    code.push(1);
    code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
    code.dupX1();
    code.putField(JvmNames.CONTEXT, counter, Type.INT_TYPE);
    slots.loadDepth();
    code.math(GeneratorAdapter.OR, Type.INT_TYPE);
    code.ifZCmp(GeneratorAdapter.GE, labels[pc + 1]);
    slots.loadContext();
    slots.loadDepth();
    code.invokeVirtual(JvmNames.CONTEXT, JvmNames.method(check, Type.BOOLEAN_TYPE, Type.INT_TYPE));
    code.ifZCmp(GeneratorAdapter.NE, bailouts.before(pc).label());
  }
}
