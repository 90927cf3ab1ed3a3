package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.runtime.value.Messages;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * The way into a closure. A call gives the answer, or null if the stack must unwind, in which case
 * the {@link ExecutionContext} knows what to do next. The methods called {@code call} send one
 * message, and those called {@code apply} one for each argument.
 *
 * <p>This class runs the routine in the interpreter. The class of a compiled routine overrides the
 * one method that has just the routine's parameters.
 */
public class EntryPoint {
  /** A curried call with more arguments than this passes them in an array. */
  public static final int MOST_WITHOUT_ARRAY = 4;

  /** The entry point of a thunk that has its value. */
  public static final EntryPoint READY = new EntryPoint(true);

  /** The number of arguments in a message. The continuation of a function is not counted. */
  public final int arity;

  public final boolean isProcess;

  /** The messages of one argument that a function needs before it runs, or 0 if it takes none. */
  final int curriedArity;

  final int shape;
  final boolean once;
  final boolean isUnaskedThunk;
  final boolean isOwnTrigger;

  /** Whether there may be newer code. A worker that sees this late only runs slower. */
  protected boolean isOutdated;

  private final @Nullable Routine routine;

  public EntryPoint(Routine routine) {
    this.routine = routine;
    boolean isCurried = routine.kind() == Routine.Kind.CURRIED;
    arity = isCurried ? 1 : routine.arity();
    isProcess = routine.kind() == Routine.Kind.PROCESS;
    curriedArity = arity == 1 && !isProcess ? routine.arity() : 0;
    shape = routine.shape;
    once = routine.once();
    isUnaskedThunk = once;
    isOwnTrigger = routine.isOwnTrigger;
  }

  /** An entry point without code. */
  EntryPoint(boolean isThunk) {
    routine = null;
    arity = 0;
    isProcess = false;
    curriedArity = 0;
    shape = 0;
    once = isThunk;
    isUnaskedThunk = false;
    isOwnTrigger = false;
  }

  /** Its routine. A thunk that has been asked has none any more. */
  public final Routine routine() {
    return requireNonNull(routine);
  }

  public final void outdate() {
    isOutdated = true;
  }

  /** Whether a message may have so many arguments. */
  public final boolean accepts(int arguments) {
    return arguments == arity || (arguments == 0 && isOwnTrigger);
  }

  /** Sends a function one message. The caller gives up the array. */
  static @Nullable Object send(
      Closure callee, Object[] arguments, ExecutionContext context, int depth) {
    return switch (arguments.length) {
      case 0 -> Thunks.ask(callee, context, depth);
      case 1 -> callee.entry.call(callee, take(arguments), context, depth);
      default -> callee.entry.callMany(callee, arguments, context, depth);
    };
  }

  /**
   * Removes the only argument, which may be the head of a stream that the array would keep alive.
   */
  private static Object take(Object[] arguments) {
    Object argument = arguments[0];
    arguments[0] = Messages.EMPTY;
    return argument;
  }

  /** Calls a process with a message that is known to have the right length. */
  final @Nullable Object start(Closure self, Object message, ExecutionContext context) {
    if (arity == 1) {
      return call(self, message, context, 0);
    }
    return arity == 0 ? call(self, context, 0) : callMany(self, (Object[]) message, context, 0);
  }

  /** If the closure is a thunk, this only computes its value. {@link Thunks#ask} does the rest. */
  public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
    return receive(self, Messages.EMPTY, context, depth);
  }

  public @Nullable Object call(Closure self, Object a, ExecutionContext context, int depth) {
    return curriedArity > 1
        ? CurriedCalls.partial(self, context, a)
        : receive(self, new Object[] {a}, context, depth);
  }

  public @Nullable Object callMany(
      Closure self, Object[] arguments, ExecutionContext context, int depth) {
    return receive(self, arguments, context, depth);
  }

  public @Nullable Object apply(
      Closure self, Object a, Object b, ExecutionContext context, int depth) {
    return curriedArity == 2
        ? interpret(self, new Object[] {a, b}, context, depth)
        : CurriedCalls.inSteps(self, a, b, context, depth);
  }

  public @Nullable Object apply(
      Closure self, Object a, Object b, Object c, ExecutionContext context, int depth) {
    return curriedArity == 3
        ? interpret(self, new Object[] {a, b, c}, context, depth)
        : CurriedCalls.inSteps(self, a, b, c, context, depth);
  }

  public @Nullable Object apply(
      Closure self, Object a, Object b, Object c, Object d, ExecutionContext context, int depth) {
    return applyMany(self, new Object[] {a, b, c, d}, context, depth);
  }

  public @Nullable Object applyMany(
      Closure self, Object[] arguments, ExecutionContext context, int depth) {
    return curriedArity == arguments.length
        ? interpret(self, arguments, context, depth)
        : CurriedCalls.inSteps(self, arguments, context, depth);
  }

  /** Takes one message that no compiled method has taken. */
  @Nullable Object receive(Closure self, Object[] arguments, ExecutionContext context, int depth) {
    if (arguments.length != arity) {
      throw WentWrong.arity(arguments.length + 1, arity + 1, context.siteSpan());
    }
    return interpret(self, arguments, context, depth);
  }

  /** Runs the routine with all its parameters: by newer code if there is any, or else itself. */
  private @Nullable Object interpret(
      Closure self, Object[] arguments, ExecutionContext context, int depth) {
    Routine code = routine();
    if (isOutdated) {
      if (context.routines.countCall(code)) {
        // The JVM's own interpreter keeps dead variables alive. By now it has compiled ours, and
        // unwinding drops the frames from before, which may hold the head of a long stream.
        return context.saveCall(code, self, arguments);
      }
      EntryPoint latest = code.entry();
      if (!latest.isOutdated) {
        return latest.replace(self, arguments, context, depth);
      }
    }
    context.routines.sawArguments(code, arguments);
    return Interpreter.run(Frame.of(code, self, arguments), context, depth);
  }

  private @Nullable Object replace(
      Closure self, Object[] arguments, ExecutionContext context, int depth) {
    if (once) {
      return call(self, context, depth);
    }
    self.entry = this;
    return curriedArity > 1
        ? CurriedCalls.apply(self, arguments, context, depth)
        : send(self, arguments, context, depth);
  }
}
