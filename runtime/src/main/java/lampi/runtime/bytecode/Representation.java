package lampi.runtime.bytecode;

import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.TypeProfile;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** How compiled code holds a value. */
@SuppressWarnings("ImmutableEnumChecker") // ASM's types are immutable.
enum Representation {
  /** An integer that fits a machine word. */
  LONG(Type.LONG_TYPE, Long.class),
  DOUBLE(Type.DOUBLE_TYPE, Double.class),
  BOOLEAN(Type.BOOLEAN_TYPE, Boolean.class),
  /** Any value, as the interpreter holds it. */
  OBJECT(Type.getType(Object.class), Object.class),
  /** No value has been found to come here yet. It occurs only during the analysis. */
  UNKNOWN(Type.VOID_TYPE, Void.class);

  final Type type;
  final Type boxed;

  Representation(Type type, Class<?> boxed) {
    this.type = type;
    this.boxed = Type.getType(boxed);
  }

  static Representation of(Object constant) {
    return constant instanceof Boolean ? BOOLEAN : ofTypes(TypeProfile.typeOf(constant));
  }

  /** The narrowest that holds a set of types from a {@link TypeProfile}. */
  static Representation ofTypes(int types) {
    return switch (types) {
      case 0 -> UNKNOWN;
      case TypeProfile.LONG -> LONG;
      case TypeProfile.DOUBLE -> DOUBLE;
      default -> OBJECT;
    };
  }

  boolean isNumber() {
    return this == LONG || this == DOUBLE;
  }

  /** The narrowest that holds the values of both. */
  Representation join(Representation other) {
    return this == UNKNOWN ? other : other == UNKNOWN || other == this ? this : OBJECT;
  }

  /** Pushes what a routine with such a result returns when it unwinds. */
  void pushUnwinding(GeneratorAdapter code) {
    switch (this) {
      case LONG -> code.push(ExecutionContext.MAYBE_UNWINDING);
      case DOUBLE -> code.push(Double.NaN);
      default -> code.visitInsn(Opcodes.ACONST_NULL);
    }
  }

  /** The context's method that boxes such a result. */
  Method widen() {
    return JvmNames.method("widen", JvmNames.OBJECT, type);
  }
}
