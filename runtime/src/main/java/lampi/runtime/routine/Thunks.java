package lampi.runtime.routine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates thunks. A thunk's entry point is its state: first that of its routine, then a {@link
 * BusyThunk}, and at last {@link EntryPoint#READY}, with the value as its one capture.
 *
 * <p>Each thunk is evaluated once, by the fiber that makes it busy. Until a run gives work to a
 * second worker the state is changed by plain writes, and from then on atomically.
 */
public final class Thunks {
  /** Kept apart, so that a run on one worker does not pay for making the handle. */
  private static final class State {
    static final VarHandle HANDLE;

    static {
      try {
        HANDLE = MethodHandles.lookup().findVarHandle(Closure.class, "entry", EntryPoint.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a closure has no entry point", e);
      }
    }

    static boolean change(Closure thunk, EntryPoint from, EntryPoint to) {
      return HANDLE.compareAndSet(thunk, from, to);
    }

    static EntryPoint swap(Closure thunk, EntryPoint to) {
      return (EntryPoint) HANDLE.getAndSet(thunk, to);
    }

    static EntryPoint of(Closure thunk) {
      return (EntryPoint) HANDLE.getVolatile(thunk);
    }
  }

  private static final int FRAME_SIZE = 12;

  private Thunks() {}

  /** Sends a message without arguments to a name, which is most often a thunk with its value. */
  public static @Nullable Object ask(Object name, ExecutionContext context, int depth) {
    Closure callee = Closure.callee(name);
    EntryPoint entry = callee.entry;
    if (entry == EntryPoint.READY) {
      VarHandle.acquireFence();
      return callee.a;
    } else if (entry.isOwnTrigger) {
      return callee;
    }
    return entry.isUnaskedThunk
        ? evaluate(callee, entry, context, depth)
        : entry.call(callee, context, depth);
  }

  private static @Nullable Object evaluate(
      Closure thunk, EntryPoint code, ExecutionContext context, int depth) {
    if (!context.sharesThunks) {
      thunk.entry = BusyThunk.UNAWAITED;
    } else if (!State.change(thunk, code, BusyThunk.UNAWAITED)) {
      return context.request(thunk, Messages.EMPTY);
    }
    Object value = code.call(thunk, context, Depth.nested(depth, FRAME_SIZE));
    value = value == null ? context.bounce(depth) : value;
    if (value == null) {
      context.saveDuring(context.routines.support.update, 0).with(thunk);
    } else {
      settle(thunk, value, context);
    }
    return value;
  }

  /** Gives a busy thunk its value, and wakes the fibers that wait for it. */
  static void settle(Closure thunk, Object value, ExecutionContext context) {
    thunk.a = value;
    EntryPoint busy;
    if (context.sharesThunks) {
      busy = State.swap(thunk, EntryPoint.READY);
    } else {
      busy = thunk.entry;
      thunk.entry = EntryPoint.READY;
    }
    if (busy != BusyThunk.UNAWAITED) {
      wake((BusyThunk) busy, value, context);
    }
  }

  private static void wake(BusyThunk busy, Object value, ExecutionContext context) {
    for (BusyThunk.Waiter waiter : busy.waiters()) {
      if (waiter.place() != null) {
        context.countWaiting(waiter.place(), -1);
      }
      waiter.fiber().answer = value;
      context.schedule(waiter.fiber());
    }
  }

  /**
   * The value of a thunk that has been asked. If it is still busy, this gives null, and the fiber
   * belongs to whoever settles the thunk.
   */
  static @Nullable Object await(
      Closure thunk, Fiber fiber, @Nullable Place place, ExecutionContext context) {
    while (State.of(thunk) instanceof BusyThunk busy) {
      if (State.change(thunk, busy, busy.with(fiber, place))) {
        if (place != null) {
          context.countWaiting(place, +1);
        }
        return null;
      }
    }
    return thunk.a;
  }
}
