package lampi.runtime.bytecode;

import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the method that does a routine's work, an instruction at a time. */
final class Body {
  private final Signature signature;
  private final Slots slots;
  private final GeneratorAdapter code;
  private final Bailouts bailouts;
  private final Closures closures;
  private final Calls calls;
  private final Instruction[] instructions;
  private final Label[] labels;

  Body(Signature signature, Typing typing, Slots slots, Bailouts bailouts) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    this.bailouts = bailouts;
    instructions = signature.routine.body().code();
    labels = new Label[instructions.length];
    for (int pc = 0; pc < labels.length; pc++) {
      labels[pc] = new Label();
    }
    closures = new Closures(signature.routine, slots);
    calls = new Calls(signature, typing, slots, bailouts, labels[0]);
  }

  void write() {
    closures.openOwn();
    for (int pc = 0; pc < instructions.length; pc++) {
      code.mark(labels[pc]);
      write(instructions[pc], pc);
    }
    bailouts.write();
    code.endMethod();
  }

  private void write(Instruction it, int pc) {
    switch (it.kind()) {
      case ENTER -> enter(pc);
      case MOVE, JOIN -> {
        slots.load(it.operands()[0], signature.slots[it.result()]);
        slots.store(it.result(), signature.slots[it.result()]);
      }
      case COMPUTE -> new Arithmetic(signature, slots, it, bailouts.before(pc)).write();
      case IS_DATA -> {
        slots.load(it.operands()[0], Shape.OBJECT);
        code.invokeStatic(Jvm.DATA, Jvm.method("isData", Type.BOOLEAN_TYPE, Jvm.OBJECT));
        slots.store(it.result(), Shape.BOOLEAN);
      }
      case BRANCH -> {
        slots.guard(it.operands()[0], Shape.BOOLEAN, bailouts.before(pc));
        slots.load(it.operands()[0], Shape.BOOLEAN);
        code.ifZCmp(GeneratorAdapter.EQ, labels[it.target()]);
      }
      case JUMP -> code.goTo(labels[it.target()]);
      case CLOSE -> closures.close(it);
      case TIE -> closures.tie(it);
      case SHARE -> closures.share(it);
      case SETTLE -> closures.settle(it, bailouts.before(pc).label());
      case CALL, TAIL_CALL -> calls.write(it, pc);
      case RETURN -> {
        slots.load(it.operands()[0], signature.result);
        code.returnValue();
      }
      // A frame on the JVM's stack has given no branch away, so it runs them all in turn.
      case FORK -> {}
    }
  }

  /** {@code if (--strand.fuel < 0 && strand.mustUnwind(depth)) bail out} */
  private void enter(int pc) {
    slots.loadStrand();
    code.dup();
    code.getField(Jvm.STRAND, "fuel", Type.INT_TYPE);
    code.push(1);
    code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
    code.dupX1();
    code.putField(Jvm.STRAND, "fuel", Type.INT_TYPE);
    code.ifZCmp(GeneratorAdapter.GE, labels[pc + 1]);
    slots.loadStrand();
    slots.loadDepth();
    code.invokeVirtual(Jvm.STRAND, Jvm.method("mustUnwind", Type.BOOLEAN_TYPE, Type.INT_TYPE));
    code.ifZCmp(GeneratorAdapter.NE, bailouts.before(pc).label());
  }
}
