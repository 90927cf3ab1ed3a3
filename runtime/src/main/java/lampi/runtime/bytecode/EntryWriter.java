package lampi.runtime.bytecode;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes the start of the method by which unknown callers enter a routine. It hands the call to the
 * superclass if the code is outdated, or if the arguments do not fit it. If the routine's code is a
 * static method, the rest unboxes the arguments and calls that.
 */
final class EntryWriter {
  private final Signature signature;
  private final GeneratorAdapter code;
  private final int arity;

  EntryWriter(Signature signature, GeneratorAdapter code) {
    this.signature = signature;
    this.code = code;
    arity = signature.routine.arity();
  }

  void write() {
    Label refuse = code.newLabel();
    Label accept = code.newLabel();
    if (signature.takesArray()) {
      code.loadArg(1);
      code.arrayLength();
      code.push(arity);
      code.ifICmp(GeneratorAdapter.NE, refuse);
    }
    for (int i = 0; i < arity; i++) {
      if (signature.parameter(i).isNumber()) {
        loadArgument(i);
        code.instanceOf(signature.parameter(i).boxed);
        code.ifZCmp(GeneratorAdapter.EQ, refuse);
      }
    }
    code.loadThis();
    code.getField(signature.owner(), "isOutdated", Type.BOOLEAN_TYPE);
    code.ifZCmp(GeneratorAdapter.EQ, accept);
    code.mark(refuse);
    code.loadThis();
    code.loadArgs();
    code.invokeConstructor(JvmNames.ENTRY, signature.entry());
    code.returnValue();
    code.mark(accept);
    if (signature.isStatic()) {
      writeStaticCall();
    }
  }

  private void writeStaticCall() {
    int context = code.getArgumentTypes().length - 2;
    if (signature.result.isNumber()) {
      code.loadArg(context);
    }
    if (signature.routine.needsClosure()) {
      code.loadArg(0);
    }
    for (int i = 0; i < arity; i++) {
      loadArgument(i);
      SlotAccess.convert(code, Representation.OBJECT, signature.parameter(i));
      if (!signature.takesArray()) {
        // The JVM's interpreter would keep the argument alive, and it may be the head of a stream.
        code.visitInsn(Opcodes.ACONST_NULL);
        code.storeArg(1 + i);
      }
    }
    code.loadArgs(context, 2);
    code.invokeStatic(signature.owner(), signature.run());
    if (signature.result.isNumber()) {
      code.invokeVirtual(JvmNames.CONTEXT, signature.result.widen());
    }
    code.returnValue();
    code.endMethod();
  }

  private void loadArgument(int index) {
    if (signature.takesArray()) {
      code.loadArg(1);
      code.push(index);
      code.arrayLoad(JvmNames.OBJECT);
    } else {
      code.loadArg(1 + index);
    }
  }
}
