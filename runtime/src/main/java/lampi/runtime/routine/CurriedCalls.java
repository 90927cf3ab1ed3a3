package lampi.runtime.routine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Calls a curried function with another number of arguments than it takes. Too few give a
 * <i>partial application</i>: a closure that holds the function and those arguments. Of too many,
 * the rest go to the function's answer. This is the eval/apply model of Marlow and Peyton Jones.
 */
final class CurriedCalls {
  private static final int FRAME_SIZE = 12;

  private CurriedCalls() {}

  /** Sends each argument in a message of its own. */
  static @Nullable Object apply(Closure callee, Object[] all, ExecutionContext context, int depth) {
    EntryPoint entry = callee.entry;
    return switch (all.length) {
      case 1 -> entry.call(callee, all[0], context, depth);
      case 2 -> entry.apply(callee, all[0], all[1], context, depth);
      case 3 -> entry.apply(callee, all[0], all[1], all[2], context, depth);
      case 4 -> entry.apply(callee, all[0], all[1], all[2], all[3], context, depth);
      default -> entry.applyMany(callee, all, context, depth);
    };
  }

  static Closure partial(Closure function, ExecutionContext context, Object a) {
    Closure partial = new Closure(entryOfPartial(function, 1, context));
    partial.a = function;
    partial.b = a;
    return partial;
  }

  private static Closure partial(Closure function, ExecutionContext context, Object a, Object b) {
    Closure.Four partial = new Closure.Four(entryOfPartial(function, 2, context));
    partial.a = function;
    partial.b = a;
    partial.c = b;
    return partial;
  }

  private static Closure partialOfMany(Closure function, ExecutionContext context, Object... held) {
    Closure partial = Closure.of(entryOfPartial(function, held.length, context), 1 + held.length);
    partial.a = function;
    for (int i = 0; i < held.length; i++) {
      partial.set(1 + i, held[i]);
    }
    return partial;
  }

  private static EntryPoint entryOfPartial(Closure function, int held, ExecutionContext context) {
    return context.routines.support.partial(function.entry.curriedArity, held).entry();
  }

  static @Nullable Object inSteps(
      Closure callee, Object a, Object b, ExecutionContext context, int depth) {
    if (callee.entry.curriedArity > 2) {
      return partial(callee, context, a, b);
    }
    int site = context.site + 1;
    Object answer = callee.entry.call(callee, a, context, Depth.nested(depth, FRAME_SIZE));
    Closure next = next(answer, site, context, depth);
    return next == null ? save(site, context, b) : next.entry.call(next, b, context, depth);
  }

  static @Nullable Object inSteps(
      Closure callee, Object a, Object b, Object c, ExecutionContext context, int depth) {
    EntryPoint entry = callee.entry;
    int inner = Depth.nested(depth, FRAME_SIZE);
    if (entry.curriedArity > 3) {
      return partialOfMany(callee, context, a, b, c);
    } else if (entry.curriedArity == 2) {
      int site = context.site + 2;
      Closure next = next(entry.apply(callee, a, b, context, inner), site, context, depth);
      return next == null ? save(site, context, c) : next.entry.call(next, c, context, depth);
    }
    int site = context.site + 1;
    Closure next = next(entry.call(callee, a, context, inner), site, context, depth);
    return next == null ? save(site, context, b, c) : next.entry.apply(next, b, c, context, depth);
  }

  static @Nullable Object inSteps(
      Closure callee, Object[] all, ExecutionContext context, int depth) {
    int taken = Math.max(1, callee.entry.curriedArity);
    if (taken > all.length) {
      return partialOfMany(callee, context, all);
    }
    int site = context.site + taken;
    Object[] rest = Arrays.copyOfRange(all, taken, all.length);
    Object answer =
        apply(callee, Arrays.copyOf(all, taken), context, Depth.nested(depth, FRAME_SIZE));
    Closure next = next(answer, site, context, depth);
    return next == null ? save(site, context, rest) : apply(next, rest, context, depth);
  }

  /** The callee of the messages from this place on, or null if the stack is unwinding. */
  private static @Nullable Closure next(
      @Nullable Object answer, int site, ExecutionContext context, int depth) {
    Object callee = answer == null ? context.bounce(depth) : answer;
    if (callee == null) {
      return null;
    }
    context.site = site;
    return Closure.callee(callee);
  }

  /** Saves a frame for each argument that has yet to be sent. */
  private static @Nullable Object save(int site, ExecutionContext context, Object... rest) {
    for (int i = 0; i < rest.length; i++) {
      context.saveDuring(context.routines.support.application, 0).with(rest[i], (long) site + i);
    }
    return null;
  }
}
