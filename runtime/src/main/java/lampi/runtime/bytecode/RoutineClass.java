package lampi.runtime.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import lampi.runtime.routine.Routine;
import lampi.runtime.routine.Strand;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.LimitExceededException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes a routine's class: an entry, with the routine's constants in static fields. */
final class RoutineClass {
  private static final Method CONSTRUCTOR = Jvm.method("<init>", Type.VOID_TYPE, Jvm.ROUTINE);

  private static final int MOST_BYTES_FOR_FRAMES = 128 << 20;
  private static final long MOST_OPERATIONS_FOR_FRAMES = 500_000_000;

  private final Signature signature;
  private final Routine routine;
  private final Typing typing;
  private final Type owner;
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // Compiled code casts at every use, so nothing need be known where two paths join.
        @Override
        protected String getCommonSuperClass(String first, String second) {
          return Jvm.OBJECT.getInternalName();
        }
      };

  /** Whether the body is left out, so that each call goes on in the interpreter. */
  private final boolean interpreted;

  private RoutineClass(Signature signature, Typing typing, boolean interpreted) {
    this.interpreted = interpreted;
    this.signature = signature;
    this.routine = signature.routine;
    this.typing = typing;
    this.owner = signature.owner();
    // ASM's own bounds on computing stack frames would refuse methods far below the JVM's limit.
    writer.setComputeLimits(MOST_BYTES_FOR_FRAMES, MOST_OPERATIONS_FOR_FRAMES);
  }

  /** Callers may be compiled already, so a routine that is too large still gets its methods. */
  static byte[] of(Signature signature, Typing typing) {
    try {
      return new RoutineClass(signature, typing, !signature.compilable).write();
    } catch (MethodTooLargeException | ClassTooLargeException | LimitExceededException e) {
      return new RoutineClass(signature, typing, true).write();
    }
  }

  private byte[] write() {
    writer.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL,
        owner.getInternalName(),
        null,
        Jvm.ENTRY.getInternalName(),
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
    code.invokeConstructor(Jvm.ENTRY, CONSTRUCTOR);
    code.returnValue();
    code.endMethod();
  }

  private void writeInitialiser() {
    GeneratorAdapter code = method(ACC_STATIC, Jvm.method("<clinit>", Type.VOID_TYPE));
    code.push(owner);
    code.invokeStatic(
        Type.getType(Loader.class),
        Jvm.method("routineOf", Jvm.ROUTINE, Type.getType(Class.class)));
    putField(code, Jvm.OWN_ROUTINE, Jvm.ROUTINE);
    code.newInstance(owner);
    code.dup();
    code.getStatic(owner, Jvm.OWN_ROUTINE, Jvm.ROUTINE);
    code.invokeConstructor(owner, CONSTRUCTOR);
    putField(code, Jvm.OWN_ENTRY, Jvm.ENTRY);
    for (int i = 0; !interpreted && i < routine.body().constants().length; i++) {
      code.getStatic(owner, Jvm.OWN_ROUTINE, Jvm.ROUTINE);
      code.push(i);
      code.invokeVirtual(Jvm.ROUTINE, Jvm.method("constant", Jvm.OBJECT, Type.INT_TYPE));
      putField(code, Jvm.CONSTANT_PREFIX + i, Jvm.OBJECT);
    }
    code.returnValue();
    code.endMethod();
  }

  private void putField(GeneratorAdapter code, String name, Type type) {
    writer.visitField(ACC_PUBLIC | ACC_STATIC | ACC_FINAL, name, type.getDescriptor(), null, null);
    code.putStatic(owner, name, type);
  }

  private void writeCode() {
    GeneratorAdapter entry = method(ACC_PUBLIC, Jvm.call(routine.arity()));
    if (signature.isStatic()) {
      writeAdapter(entry);
    }
    GeneratorAdapter code = signature.isStatic() ? method(ACC_STATIC, signature.run()) : entry;
    Slots slots = new Slots(signature, code);
    if (interpreted) {
      writeRequest(slots);
      return;
    }
    new Body(signature, typing, slots, new Bailouts(signature, slots, this)).write();
  }

  /** Asks the interpreter to make the call. */
  private void writeRequest(Slots slots) {
    GeneratorAdapter code = slots.code;
    slots.loadStrand();
    if (!signature.isStatic() || routine.needsClosure()) {
      code.loadArg(0);
    } else {
      code.newInstance(Jvm.CLOSURE);
      code.dup();
      code.getStatic(owner, Jvm.OWN_ENTRY, Jvm.ENTRY);
      code.invokeConstructor(Jvm.CLOSURE, Jvm.method("<init>", Type.VOID_TYPE, Jvm.ENTRY));
    }
    code.push(routine.arity());
    code.newArray(Jvm.OBJECT);
    for (int i = 0; i < routine.arity(); i++) {
      code.dup();
      code.push(i);
      slots.load(1 + i, Shape.OBJECT);
      code.arrayStore(Jvm.OBJECT);
    }
    code.invokeVirtual(Jvm.STRAND, Jvm.method("request", Jvm.OBJECT, Jvm.CLOSURE, Jvm.OBJECTS));
    if (signature.result == Shape.LONG) {
      code.push(Strand.MAYBE_UNWINDING);
    }
    code.returnValue();
    code.endMethod();
  }

  /** The entry of a static routine. It leaves arguments of the wrong shape to the interpreter. */
  private void writeAdapter(GeneratorAdapter code) {
    int arity = routine.arity();
    int strand = code.getArgumentTypes().length - 2;
    Label refuse = code.newLabel();
    if (arity > 1) {
      code.loadArg(1);
      code.arrayLength();
      code.push(arity);
      code.ifICmp(GeneratorAdapter.NE, refuse);
    }
    for (int i = 0; i < arity; i++) {
      if (signature.parameter(i) == Shape.LONG) {
        loadArgument(code, i);
        code.instanceOf(Shape.LONG.boxed);
        code.ifZCmp(GeneratorAdapter.EQ, refuse);
      }
    }
    if (signature.result == Shape.LONG) {
      code.loadArg(strand);
    }
    if (routine.needsClosure()) {
      code.loadArg(0);
    }
    for (int i = 0; i < arity; i++) {
      loadArgument(code, i);
      Slots.convert(code, Shape.OBJECT, signature.parameter(i));
    }
    code.loadArgs(strand, 2);
    code.invokeStatic(owner, signature.run());
    if (signature.result == Shape.LONG) {
      code.invokeVirtual(Jvm.STRAND, Calls.WIDEN);
    }
    code.returnValue();
    code.mark(refuse);
    code.loadThis();
    code.loadArgs();
    code.invokeConstructor(Jvm.ENTRY, Jvm.call(arity));
    code.returnValue();
    code.endMethod();
  }

  private void loadArgument(GeneratorAdapter code, int index) {
    code.loadArg(1);
    if (routine.arity() > 1) {
      code.push(index);
      code.arrayLoad(Jvm.OBJECT);
    }
  }
}
