package lampi.runtime.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import lampi.runtime.routine.Routine;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes a routine's class: an entry, with the routine's constants in static fields. */
final class RoutineClass {
  private static final Method CONSTRUCTOR = Jvm.method("<init>", Type.VOID_TYPE, Jvm.ROUTINE);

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

  RoutineClass(Signature signature, Typing typing) {
    this.signature = signature;
    this.routine = signature.routine;
    this.typing = typing;
    this.owner = signature.owner();
  }

  byte[] write() {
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
    for (int i = 0; signature.compilable && i < routine.body().constants().length; i++) {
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
    new Body(signature, typing, slots, new Bailouts(signature, slots, this)).write();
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
