package lampi.runtime.bytecode;

import java.util.BitSet;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.TailCells;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes a routine's returns, and the chain of {@link TailCells} that they have to finish. */
final class TailCellWriter {
  private static final Method FINISH =
      JvmNames.method(
          "finish",
          JvmNames.OBJECT,
          JvmNames.OBJECT,
          JvmNames.OBJECT,
          JvmNames.OBJECT,
          Type.INT_TYPE,
          JvmNames.ROUTINE,
          JvmNames.CONTEXT,
          Type.INT_TYPE);

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final BitSet sites;
  private final Label finish = new Label();

  // The JVM's local variables for the first cell, the last, and the address that made the last.
  private int first;
  private int last;
  private int lastSite;

  TailCellWriter(Signature signature, SlotAccess slots) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    sites = TailCells.sites(signature.routine);
  }

  boolean isSite(int pc) {
    return sites.get(pc);
  }

  /** Writes what must come before the routine's first instruction. */
  void begin() {
    if (!sites.isEmpty()) {
      first = code.newLocal(JvmNames.OBJECT);
      last = code.newLocal(JvmNames.OBJECT);
      lastSite = code.newLocal(Type.INT_TYPE);
      slots.pushNull();
      code.dup();
      code.storeLocal(first);
      code.storeLocal(last);
      code.push(0);
      code.storeLocal(lastSite);
    }
  }

  /** Pushes a list cell without a tail. */
  void makeListCell(int head) {
    slots.boxAhead(new int[] {head});
    code.newInstance(JvmNames.CONS);
    code.dup();
    slots.load(head, Representation.OBJECT);
    slots.pushNull();
    code.invokeConstructor(
        JvmNames.CONS, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.OBJECT, JvmNames.OBJECT));
  }

  /** Puts the cell on top of the stack at the end of the chain. */
  void append(int site) {
    boolean isClosure = signature.routine.body().code()[site + 1].kind() == Instruction.Kind.CLOSE;
    Type type = isClosure ? JvmNames.CLOSURE : JvmNames.CONS;
    Label later = code.newLabel();
    Label linked = code.newLabel();
    code.dup();
    code.loadLocal(last);
    code.ifNonNull(later);
    code.storeLocal(first);
    code.goTo(linked);
    code.mark(later);
    code.loadLocal(last);
    code.checkCast(type);
    code.swap();
    code.putField(type, isClosure ? JvmNames.field(0) : "tail", JvmNames.OBJECT);
    code.mark(linked);
    code.storeLocal(last);
    code.push(site);
    code.storeLocal(lastSite);
  }

  /** Ends the routine with the value on top of the stack, which must be alone there. */
  void returnValue() {
    if (sites.isEmpty()) {
      code.returnValue();
    } else {
      code.goTo(finish);
    }
  }

  /** Writes what must come after all the rest. */
  void end() {
    if (sites.isEmpty()) {
      return;
    }
    Label plain = code.newLabel();
    code.mark(finish);
    code.loadLocal(last);
    code.ifNull(plain);
    code.loadLocal(first);
    code.loadLocal(last);
    code.loadLocal(lastSite);
    code.getStatic(signature.owner(), JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    slots.loadContext();
    slots.loadDepth();
    code.invokeStatic(Type.getType(TailCells.class), FINISH);
    code.mark(plain);
    code.returnValue();
  }
}
