package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.runtime.value.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The way from compiled code into a closure. A call gives the answer, or null if the stack must
 * unwind, in which case the {@link ExecutionContext} knows what to do next. This class always
 * unwinds and leaves the call to the interpreter. A compiled routine overrides the method of its
 * own arity.
 */
public class EntryPoint {
  /** The entry point of a thunk that has its value. */
  public static final EntryPoint READY =
      new EntryPoint() {
        @Override
        public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
          return self.a;
        }
      };

  /** The entry point of a thunk that some fiber is evaluating. */
  public static final EntryPoint BUSY = new EntryPoint();

  /** The number of arguments of a call. The continuation of a function is not counted. */
  public final int arity;

  public final boolean isProcess;
  final boolean once;

  /** Whether a call is to get newer code first. A worker that sees this late only runs slower. */
  protected boolean isOutdated;

  private final @Nullable Routine routine;

  public EntryPoint(Routine routine) {
    this.routine = routine;
    arity = routine.arity();
    isProcess = routine.kind() == Routine.Kind.PROCESS;
    once = routine.once();
  }

  private EntryPoint() {
    routine = null;
    arity = 0;
    isProcess = false;
    once = true;
  }

  /** The routine behind any entry point but {@link #READY} and {@link #BUSY}. */
  public final Routine routine() {
    return requireNonNull(routine);
  }

  public final void outdate() {
    isOutdated = true;
  }

  /** Gives the closure the entry that replaces this outdated one, and returns that entry. */
  protected final EntryPoint refresh(Closure self, ExecutionContext context) {
    return context.routines.refresh(self, routine());
  }

  /** Calls a process with a message that is known to have the right length. */
  final @Nullable Object start(Closure self, Object message, ExecutionContext context) {
    if (arity == 1) {
      return call(self, message, context, 0);
    }
    return arity == 0 ? call(self, context, 0) : callMany(self, (Object[]) message, context, 0);
  }

  public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
    return context.request(self, Messages.EMPTY);
  }

  public @Nullable Object call(Closure self, Object argument, ExecutionContext context, int depth) {
    return context.request(self, new Object[] {argument});
  }

  /** A call with two arguments or more. */
  public @Nullable Object callMany(
      Closure self, Object[] arguments, ExecutionContext context, int depth) {
    return context.request(self, arguments);
  }
}
