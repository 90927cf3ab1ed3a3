package lampi.runtime.bytecode;

import lampi.calculus.data.Cons;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Values;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Computations;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Data;
import lampi.runtime.value.Place;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;

/** The names by which compiled code refers to the runtime and to itself. */
final class JvmNames {
  static final Type OBJECT = Type.getType(Object.class);
  static final Type OBJECTS = Type.getType(Object[].class);
  static final Type CLOSURE = Type.getType(Closure.class);
  static final Type ENTRY = Type.getType(EntryPoint.class);
  static final Type ROUTINE = Type.getType(Routine.class);
  static final Type CONTEXT = Type.getType(ExecutionContext.class);
  static final Type PLACE = Type.getType(Place.class);
  static final Type DATA = Type.getType(Data.class);
  static final Type VALUES = Type.getType(Values.class);
  static final Type TUPLE = Type.getType(Tuple.class);
  static final Type CONS = Type.getType(Cons.class);
  static final Type COMPUTATIONS = Type.getType(Computations.class);

  /** The name of a routine's class is this prefix followed by the routine's index. */
  static final String CLASS_PREFIX = "Routine";

  // The static fields of a routine's class.
  static final String OWN_ENTRY = "ENTRY";
  static final String OWN_ROUTINE = "ROUTINE";
  static final String CONSTANT_PREFIX = "CONSTANT";
  static final String PLACE_PREFIX = "PLACE";

  private JvmNames() {}

  static Type classOf(Routine routine) {
    return Type.getObjectType(CLASS_PREFIX + routine.index());
  }

  static Method method(String name, Type result, Type... parameters) {
    return new Method(name, result, parameters);
  }

  /** The method of {@link EntryPoint} for a call with so many arguments. */
  static Method call(int arity) {
    return switch (arity) {
      case 0 -> method("call", OBJECT, CLOSURE, CONTEXT, Type.INT_TYPE);
      case 1 -> method("call", OBJECT, CLOSURE, OBJECT, CONTEXT, Type.INT_TYPE);
      default -> method("callMany", OBJECT, CLOSURE, OBJECTS, CONTEXT, Type.INT_TYPE);
    };
  }

  /** The class of a closure with so many captures. */
  static Type closureOf(int captures) {
    return Type.getType(Closure.of(EntryPoint.READY, captures).getClass());
  }

  /**
   * Returns the name of the field that holds a capture. Only the first few captures have fields.
   */
  static String field(int capture) {
    return String.valueOf((char) ('a' + capture));
  }
}
