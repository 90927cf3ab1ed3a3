package lampi.runtime.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.util.BitSet;
import java.util.stream.IntStream;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.LimitExceededException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes a routine's class, which extends {@code EntryPoint} and keeps the routine's constants in
 * static fields.
 */
final class RoutineClassWriter {
  private static final Method CONSTRUCTOR =
      JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.ROUTINE);

  private static final int MOST_BYTES_FOR_FRAMES = 128 << 20;
  private static final long MOST_OPERATIONS_FOR_FRAMES = 500_000_000;

  private final Signature signature;
  private final Routine routine;
  private final UnboxingAnalysis unboxing;

  /** The addresses that make a closure of a routine that is not worth a class yet. */
  private final BitSet coldClosures = new BitSet();

  private final Type owner;
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // Compiled code casts at every use, so Object is precise enough where two paths join.
        @Override
        protected String getCommonSuperClass(String first, String second) {
          return JvmNames.OBJECT.getInternalName();
        }
      };

  /** Whether the body is left out, so that each call goes on in the interpreter. */
  private final boolean interpreted;

  private RoutineClassWriter(
      Signature signature, UnboxingAnalysis unboxing, RoutineTable routines, boolean interpreted) {
    Instruction[] code = signature.routine.body().code();
    for (int pc = 0; !interpreted && pc < code.length; pc++) {
      Routine closed = code[pc].isCall() ? null : code[pc].routine();
      coldClosures.set(pc, closed != null && closed != Routine.READY && !routines.isWarm(closed));
    }
    this.interpreted = interpreted;
    this.signature = signature;
    this.routine = signature.routine;
    this.unboxing = unboxing;
    this.owner = signature.owner();
    // ASM's own bounds on computing stack frames would refuse methods far below the JVM's limit.
    writer.setComputeLimits(MOST_BYTES_FOR_FRAMES, MOST_OPERATIONS_FOR_FRAMES);
  }

  /**
   * Returns the class file. A routine that is too large for the JVM gets methods that only hand the
   * call to the interpreter, because its callers may already have been compiled to call them.
   */
  static byte[] of(Signature signature, UnboxingAnalysis unboxing, RoutineTable routines) {
    try {
      return new RoutineClassWriter(signature, unboxing, routines, !signature.compilable).write();
    } catch (MethodTooLargeException | ClassTooLargeException | LimitExceededException e) {
      return new RoutineClassWriter(signature, unboxing, routines, true).write();
    }
  }

  private byte[] write() {
    writer.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL,
        owner.getInternalName(),
        null,
        JvmNames.ENTRY.getInternalName(),
        null);
    writeConstructor();
    writeInitialiser();
    if (signature.compilable) {
      writeCode();
    }
    return writer.toByteArray();
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, writer);
  }

  private void writeConstructor() {
    GeneratorAdapter code = method(0, CONSTRUCTOR);
    code.loadThis();
    code.loadArgs();
    code.invokeConstructor(JvmNames.ENTRY, CONSTRUCTOR);
    code.returnValue();
    code.endMethod();
  }

  private void writeInitialiser() {
    GeneratorAdapter code = method(ACC_STATIC, JvmNames.method("<clinit>", Type.VOID_TYPE));
    code.push(owner);
    code.invokeStatic(
        Type.getType(RoutineClassLoader.class),
        JvmNames.method("routineOf", JvmNames.ROUTINE, Type.getType(Class.class)));
    putField(code, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    code.newInstance(owner);
    code.dup();
    code.getStatic(owner, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    code.invokeConstructor(owner, CONSTRUCTOR);
    code.invokeStatic(
        Type.getType(RoutineClassLoader.class),
        JvmNames.method("register", JvmNames.ENTRY, JvmNames.ENTRY));
    putField(code, JvmNames.OWN_ENTRY, JvmNames.ENTRY);
    for (int i = 0; !interpreted && i < routine.body().constants().length; i++) {
      putField(code, JvmNames.CONSTANT_PREFIX, "constant", i, JvmNames.OBJECT);
    }
    for (int pc = 0; !interpreted && pc < routine.body().code().length; pc++) {
      if (ProcessWriter.needsPlace(routine.body().code()[pc])) {
        putField(code, JvmNames.PLACE_PREFIX, "place", pc, JvmNames.PLACE);
      }
      if (coldClosures.get(pc)) {
        putField(code, JvmNames.CLOSED_PREFIX, "closedAt", pc, JvmNames.ROUTINE);
      }
    }
    code.returnValue();
    code.endMethod();
  }

  /** Sets a field to what a method of the routine gives for an index. */
  private void putField(GeneratorAdapter code, String prefix, String getter, int index, Type type) {
    code.getStatic(owner, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    code.push(index);
    code.invokeVirtual(JvmNames.ROUTINE, JvmNames.method(getter, type, Type.INT_TYPE));
    putField(code, prefix + index, type);
  }

  private void putField(GeneratorAdapter code, String name, Type type) {
    writer.visitField(ACC_PUBLIC | ACC_STATIC | ACC_FINAL, name, type.getDescriptor(), null, null);
    code.putStatic(owner, name, type);
  }

  private void writeCode() {
    GeneratorAdapter entry = method(ACC_PUBLIC, signature.entry());
    new EntryWriter(signature, entry).write();
    GeneratorAdapter code = signature.isStatic() ? method(ACC_STATIC, signature.run()) : entry;
    SlotAccess slots = new SlotAccess(signature, code);
    if (interpreted) {
      writeSavedCall(slots);
    } else {
      new BodyWriter(signature, unboxing, slots, coldClosures).write();
    }
  }

  /** Leaves the call to the interpreter. */
  private void writeSavedCall(SlotAccess slots) {
    GeneratorAdapter code = slots.code;
    slots.loadContext();
    code.getStatic(owner, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    if (!signature.isStatic() || routine.needsClosure()) {
      code.loadArg(0);
    } else {
      slots.pushNull();
    }
    slots.loadArray(IntStream.rangeClosed(1, routine.arity()).toArray(), 0);
    code.invokeVirtual(
        JvmNames.CONTEXT,
        JvmNames.method(
            "saveCall", JvmNames.OBJECT, JvmNames.ROUTINE, JvmNames.CLOSURE, JvmNames.OBJECTS));
    signature.result.pushUnwinding(code);
    code.returnValue();
    code.endMethod();
  }
}
