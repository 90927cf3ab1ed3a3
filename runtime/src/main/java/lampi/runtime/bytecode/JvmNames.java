package lampi.runtime.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  static final String CLOSED_PREFIX = "CLOSED";
  static final String PLACE_PREFIX = "PLACE";

  private JvmNames() {}

  static Type classOf(Routine routine) {
    return Type.getObjectType(CLASS_PREFIX + routine.index());
  }

  static Method method(String name, Type result, Type... parameters) {
    return new Method(name, result, parameters);
  }

  /** The method of {@link EntryPoint} for a call with so many arguments. */
  static Method call(int arguments, boolean curried) {
    boolean inArray = takesArray(arguments, curried);
    List<Type> types = new ArrayList<>(List.of(CLOSURE));
    types.addAll(inArray ? List.of(OBJECTS) : Collections.nCopies(arguments, OBJECT));
    types.addAll(List.of(CONTEXT, Type.INT_TYPE));
    String name = (curried ? "apply" : "call") + (inArray ? "Many" : "");
    return new Method(name, OBJECT, types.toArray(new Type[0]));
  }

  static boolean takesArray(int arguments, boolean curried) {
    return arguments > (curried ? EntryPoint.MOST_WITHOUT_ARRAY : 1);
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
