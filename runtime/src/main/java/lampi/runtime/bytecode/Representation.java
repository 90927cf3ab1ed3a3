package lampi.runtime.bytecode;

import org.objectweb.asm.Type;

/** How compiled code holds a value. */
@SuppressWarnings("ImmutableEnumChecker") // ASM's types are immutable.
enum Representation {
  /** An integer that fits a machine word. */
  LONG(Type.LONG_TYPE, Long.class),
  BOOLEAN(Type.BOOLEAN_TYPE, Boolean.class),
  /** Any value, as the interpreter holds it. */
  OBJECT(Type.getType(Object.class), Object.class);

  final Type type;
  final Type boxed;

  Representation(Type type, Class<?> boxed) {
    this.type = type;
    this.boxed = Type.getType(boxed);
  }

  static Representation of(Object constant) {
    return constant instanceof Long ? LONG : constant instanceof Boolean ? BOOLEAN : OBJECT;
  }
}
