package lampi.runtime.routine;

import lampi.calculus.data.Integers;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Texts;
import lampi.calculus.data.Unsigned;
import lampi.calculus.data.Values;
import org.jspecify.annotations.Nullable;

/**
 * The commonest primitives as compiled code calls them, with no array for their arguments. Each has
 * the primitive's word as its name, and gives null if there is no result.
 */
public final class GenericPrimitives {
  private GenericPrimitives() {}

  /** Whether this class has a method for a primitive. */
  public static boolean has(Primitive primitive) {
    return switch (primitive) {
      case LOOKUP, INSERT, REMOVE, SIZE, SLICE, SHOW, BIT_AND, BIT_OR, BIT_XOR -> true;
      default -> false;
    };
  }

  public static @Nullable Object lookup(Object key, Object map, ExecutionContext context) {
    return map instanceof OrderedMap entries && Values.isData(key) ? entries.lookup(key) : null;
  }

  public static @Nullable Object insert(
      Object key, Object value, Object map, ExecutionContext context) {
    return map instanceof OrderedMap entries && Values.isData(key)
        ? entries.with(key, value)
        : null;
  }

  public static @Nullable Object remove(Object key, Object map, ExecutionContext context) {
    return map instanceof OrderedMap entries && Values.isData(key) ? entries.without(key) : null;
  }

  public static @Nullable Object size(Object value, ExecutionContext context) {
    if (value instanceof String text) {
      return Texts.size(text);
    }
    return value instanceof OrderedMap map
        ? (Object) (long) map.size()
        : attempt(Primitive.SIZE, context, value);
  }

  public static @Nullable Object slice(
      Object from, Object to, Object text, ExecutionContext context) {
    return from instanceof Long start && to instanceof Long end && text instanceof String whole
        ? Texts.slice(start, end, whole)
        : attempt(Primitive.SLICE, context, from, to, text);
  }

  public static @Nullable Object show(Object value, ExecutionContext context) {
    return value instanceof Long n ? n.toString() : attempt(Primitive.SHOW, context, value);
  }

  public static @Nullable Object bitAnd(Object left, Object right, ExecutionContext context) {
    return isWord(left) && isWord(right)
        ? Integers.and((Number) left, (Number) right)
        : attempt(Primitive.BIT_AND, context, left, right);
  }

  public static @Nullable Object bitOr(Object left, Object right, ExecutionContext context) {
    return isWord(left) && isWord(right)
        ? Integers.or((Number) left, (Number) right)
        : attempt(Primitive.BIT_OR, context, left, right);
  }

  public static @Nullable Object bitXor(Object left, Object right, ExecutionContext context) {
    return isWord(left) && isWord(right)
        ? Integers.xor((Number) left, (Number) right)
        : attempt(Primitive.BIT_XOR, context, left, right);
  }

  private static boolean isWord(Object value) {
    return value instanceof Long || Unsigned.fits(value);
  }

  private static @Nullable Object attempt(
      Primitive primitive, ExecutionContext context, Object... arguments) {
    return Computations.attempt(primitive, arguments, context);
  }
}
