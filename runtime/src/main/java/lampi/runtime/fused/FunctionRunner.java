package lampi.runtime.fused;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.FiberRunner;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.StopReason;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;

/**
 * Runs the fibers of functions for one worker. It ends their turns, splits off their parallel
 * branches for idle workers, and joins them to channels.
 */
final class FunctionRunner {
  private static final int QUANTA_PER_TURN = 8;
  private static final int MOST_QUANTA_BETWEEN_SPLITS = 64;

  private final FusedEngine engine;
  private final RunState state;
  private final WorkerScheduler scheduler;
  private final WorkerThreadRunner runner;
  private final FiberRunner fibers;

  /** The quanta that the running fiber has had in this turn. */
  private int quanta;

  /** A fiber must unwind to be split. After a try that found no branch, the next comes later. */
  private int quantaBetweenSplits = 1;

  /** Whether the running fiber is to give way although the budget has steps left. */
  private boolean givingWay;

  /** Whether the running fiber has to be looked at between quanta, whatever else goes on. */
  private boolean watched;

  FunctionRunner(
      FusedEngine engine,
      WorkerScheduler scheduler,
      WorkerThreadRunner runner,
      FiberRunner fibers) {
    this.engine = engine;
    this.state = engine.state;
    this.scheduler = scheduler;
    this.runner = runner;
    this.fibers = fibers;
  }

  /** Calls a function with a message, whose last value is the name that gets the answer. */
  void call(Closure function, Object[] values) {
    Fiber fiber = new Fiber(values[values.length - 1]);
    beginTurn();
    stopped(fiber, fibers.call(fiber, function, Arrays.copyOf(values, values.length - 1)));
  }

  void resume(Fiber fiber) {
    beginTurn();
    stopped(fiber, fibers.run(fiber));
  }

  private void beginTurn() {
    quanta = 0;
    givingWay = false;
    // Only a functional context is sure to wait for all branches, so that none can hide another.
    watched = state.options.context() != SessionOptions.Context.FUNCTIONAL;
  }

  boolean isGivingWay() {
    return givingWay;
  }

  /** Called when the running fiber has used up a quantum. */
  boolean mayTakeAnotherQuantum() {
    quanta++;
    givingWay =
        !state.isOpen()
            || scheduler.hasMail()
            || (quanta >= quantaBetweenSplits && isBranchWanted())
            || (quanta >= QUANTA_PER_TURN && scheduler.queue.size() > 0)
            || (quanta >= MOST_QUANTA_BETWEEN_SPLITS && watched);
    return !givingWay;
  }

  private boolean isBranchWanted() {
    return engine.hasBranches && engine.hasIdleWorker();
  }

  private void stopped(Fiber fiber, StopReason stop) {
    if (stop == StopReason.Plain.FINISHED) {
      finish(requireNonNull(fiber.destination), requireNonNull(fiber.answer));
    } else if (stop == StopReason.Plain.GAVE_WAY) {
      setAside(fiber);
    } else if (stop instanceof StopReason.Escapes call) {
      escape(fiber, call);
    }
  }

  private void finish(Object destination, Object answer) {
    if (destination instanceof Promise promise) {
      Fiber waiter = promise.keep(answer);
      if (waiter != null) {
        runner.schedule(waiter);
      }

    } else {
      runner.send(destination, answer, null, Place.ANSWER);
    }
  }

  /** Sends the call as a message, with a channel in place of the frames that await its answer. */
  private void escape(Fiber fiber, StopReason.Escapes call) {
    Object[] values = Arrays.copyOf(call.values(), call.values().length + 1);
    if (!fiber.hasFrames() && !(fiber.destination instanceof Promise)) {
      values[values.length - 1] = fiber.destination;
    } else {
      fibers.splitAll(fiber);
      Channel continuation = new Channel();
      values[values.length - 1] = continuation;
      runner.route(Offer.of(continuation, null, fiber, call.place(), null));
    }
    runner.schedule(Offer.of(call.channel(), Messages.of(values), null, call.place(), null));
  }

  private void setAside(Fiber fiber) {
    if (!givingWay) {
      state.park(fiber);
      return;
    }
    if (state.isOpen() && isBranchWanted()) {
      quantaBetweenSplits =
          giveBranch(fiber) ? 1 : Math.min(MOST_QUANTA_BETWEEN_SPLITS, 2 * quantaBetweenSplits);
    } else if (watched && quanta >= MOST_QUANTA_BETWEEN_SPLITS) {
      Fiber branch = fiber.split();
      if (branch != null) {
        runner.postpone(branch, 0);
      }
    }
    runner.postpone(fiber, 0);
  }

  private boolean giveBranch(Fiber fiber) {
    Fiber branch = fiber.split();
    if (branch == null) {
      return false;
    }
    WorkerHandle idle = engine.claimIdleWorker();
    if (idle == null) {
      fiber.takeBack(branch);
      return false;
    }
    runner.beginSharing();
    idle.post(List.of(branch));
    return true;
  }
}
