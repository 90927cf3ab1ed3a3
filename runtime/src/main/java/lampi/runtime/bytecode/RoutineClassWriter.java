package lampi.runtime.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.util.stream.IntStream;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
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

  private RoutineClassWriter(Signature signature, UnboxingAnalysis unboxing, boolean interpreted) {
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
  static byte[] of(Signature signature, UnboxingAnalysis unboxing) {
    try {
      return new RoutineClassWriter(signature, unboxing, !signature.compilable).write();
    } catch (MethodTooLargeException | ClassTooLargeException | LimitExceededException e) {
      return new RoutineClassWriter(signature, unboxing, true).write();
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

  GeneratorAdapter method(int access, Method method) {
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
      code.getStatic(owner, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
      code.push(i);
      code.invokeVirtual(
          JvmNames.ROUTINE, JvmNames.method("constant", JvmNames.OBJECT, Type.INT_TYPE));
      putField(code, JvmNames.CONSTANT_PREFIX + i, JvmNames.OBJECT);
    }
    for (int pc = 0; !interpreted && pc < routine.body().code().length; pc++) {
      if (ProcessWriter.needsPlace(routine.body().code()[pc])) {
        code.getStatic(owner, JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
        code.push(pc);
        code.invokeVirtual(
            JvmNames.ROUTINE, JvmNames.method("place", JvmNames.PLACE, Type.INT_TYPE));
        putField(code, JvmNames.PLACE_PREFIX + pc, JvmNames.PLACE);
      }
    }
    code.returnValue();
    code.endMethod();
  }

  private void putField(GeneratorAdapter code, String name, Type type) {
    writer.visitField(ACC_PUBLIC | ACC_STATIC | ACC_FINAL, name, type.getDescriptor(), null, null);
    code.putStatic(owner, name, type);
  }

  private void writeCode() {
    GeneratorAdapter entry = method(ACC_PUBLIC, JvmNames.call(routine.arity()));
    writeRefresh(entry);
    if (signature.isStatic()) {
      writeAdapter(entry);
    }
    GeneratorAdapter code = signature.isStatic() ? method(ACC_STATIC, signature.run()) : entry;
    SlotAccess slots = new SlotAccess(signature, code);
    if (interpreted) {
      writeRequest(slots);
      return;
    }
    new BodyWriter(signature, unboxing, slots, new BailoutWriter(signature, slots, this)).write();
  }

  /** Passes the call on to newer code, if the program has been compiled anew. */
  private void writeRefresh(GeneratorAdapter code) {
    Label latest = code.newLabel();
    code.loadThis();
    code.getField(owner, "isOutdated", Type.BOOLEAN_TYPE);
    code.ifZCmp(GeneratorAdapter.EQ, latest);
    code.loadThis();
    code.loadArg(0);
    code.loadArg(code.getArgumentTypes().length - 2);
    code.invokeVirtual(
        owner, JvmNames.method("refresh", JvmNames.ENTRY, JvmNames.CLOSURE, JvmNames.CONTEXT));
    code.loadArgs();
    code.invokeVirtual(JvmNames.ENTRY, JvmNames.call(routine.arity()));
    code.returnValue();
    code.mark(latest);
  }

  /** Asks the interpreter to make the call. */
  private void writeRequest(SlotAccess slots) {
    GeneratorAdapter code = slots.code;
    slots.loadContext();
    if (!signature.isStatic() || routine.needsClosure()) {
      code.loadArg(0);
    } else {
      code.newInstance(JvmNames.CLOSURE);
      code.dup();
      code.getStatic(owner, JvmNames.OWN_ENTRY, JvmNames.ENTRY);
      code.invokeConstructor(
          JvmNames.CLOSURE, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.ENTRY));
    }
    slots.loadArray(IntStream.rangeClosed(1, routine.arity()).toArray(), 0);
    code.invokeVirtual(
        JvmNames.CONTEXT,
        JvmNames.method("request", JvmNames.OBJECT, JvmNames.CLOSURE, JvmNames.OBJECTS));
    if (signature.result.isNumber()) {
      signature.result.pushUnwinding(code);
    }
    code.returnValue();
    code.endMethod();
  }

  /**
   * Writes the generic entry of a routine whose code is a static method. It unboxes the arguments
   * and calls that method. If their number or their types do not fit, the interpreter makes the
   * call instead.
   */
  private void writeAdapter(GeneratorAdapter code) {
    int arity = routine.arity();
    int context = code.getArgumentTypes().length - 2;
    Label refuse = code.newLabel();
    if (arity > 1) {
      code.loadArg(1);
      code.arrayLength();
      code.push(arity);
      code.ifICmp(GeneratorAdapter.NE, refuse);
    }
    for (int i = 0; i < arity; i++) {
      if (signature.parameter(i).isNumber()) {
        loadArgument(code, i);
        code.instanceOf(signature.parameter(i).boxed);
        code.ifZCmp(GeneratorAdapter.EQ, refuse);
      }
    }
    if (signature.result.isNumber()) {
      code.loadArg(context);
    }
    if (routine.needsClosure()) {
      code.loadArg(0);
    }
    for (int i = 0; i < arity; i++) {
      loadArgument(code, i);
      SlotAccess.convert(code, Representation.OBJECT, signature.parameter(i));
    }
    code.loadArgs(context, 2);
    code.invokeStatic(owner, signature.run());
    if (signature.result.isNumber()) {
      code.invokeVirtual(JvmNames.CONTEXT, signature.result.widen());
    }
    code.returnValue();
    code.mark(refuse);
    code.loadThis();
    code.loadArgs();
    code.invokeConstructor(JvmNames.ENTRY, JvmNames.call(arity));
    code.returnValue();
    code.endMethod();
  }

  private void loadArgument(GeneratorAdapter code, int index) {
    code.loadArg(1);
    if (routine.arity() > 1) {
      code.push(index);
      code.arrayLoad(JvmNames.OBJECT);
    }
  }
}
