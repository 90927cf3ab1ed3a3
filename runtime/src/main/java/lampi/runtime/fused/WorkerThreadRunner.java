package lampi.runtime.fused;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import lampi.calculus.text.Span;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.ThreadRunner;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Interpreter;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.StopReason;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Data;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;

/**
 * Runs threads for one worker. It takes steps from the run's budget in quanta, joins the fibers of
 * functions to channels, and splits them for idle workers.
 */
final class WorkerThreadRunner extends ThreadRunner {
  /**
   * The steps between two looks at the rest of the run: some tens of microseconds when compiled.
   */
  private static final int QUANTUM = 1 << 15;

  /** The first quantum is short, so that even a small program is shared out. */
  private static final int FIRST_QUANTUM = 1 << 6;

  private static final int QUANTA_PER_TURN = 8;
  private static final int MOST_PATIENCE = 64;

  private final FusedEngine engine;
  private final WorkerScheduler scheduler;
  private int quantum = FIRST_QUANTUM;
  private int granted;

  /** The granted steps that were charged without being communications. */
  private int charged;

  /** The quanta that the running fiber has had in this turn. */
  private int quanta;

  /** How many quanta to let an idle worker wait, after finding nothing for it. */
  private int patience = 1;

  private boolean givingWay;

  /** Whether the fiber gave way because the budget is spent. */
  private boolean starved;

  /** Whether the running fiber has to be looked at between quanta, whatever else goes on. */
  private boolean watched;

  WorkerThreadRunner(FusedEngine engine, WorkerScheduler scheduler) {
    super(engine.state);
    this.engine = engine;
    this.scheduler = scheduler;
  }

  void perform(Work work) {
    try {
      if (work instanceof Task task && !task.code().entry.isProcess) {
        call(task.code(), Messages.values(task.message()));
      } else if (work instanceof Fiber fiber && !fiber.isProcess()) {
        beginTurn(fiber);
        run(fiber);
      } else if (work instanceof ChannelMessage message) {
        route(message);
      } else {
        runProcess(work);
      }
    } catch (WentWrong wrong) {
      fail(wrong);
    }
  }

  void fail(Throwable thrown) {
    forgetUnwinding();
    state.fail(thrown);
  }

  @Override
  protected boolean holds(Channel channel) {
    return channel.node() == Channel.HERE;
  }

  @Override
  protected void deliver(ChannelMessage work) {
    if (!(work.subject() instanceof Closure function)) {
      match(work);
    } else if (work instanceof Offer output && output.message != null) {
      int length = Messages.length(output.message);
      if (length != function.entry.arity + 1) {
        throw WentWrong.arity(length, function.entry.arity + 1, output.place.span());
      }
      if (output.next instanceof Closure next) {
        schedule(new Task(next, Messages.EMPTY));
      }
      schedule(new Task(function, output.message));
    } else if (work instanceof Offer input && input.blocks()) {
      // The function's own input is always ready, and is given every message.
      countWaiting(input.place, +1);
    }
  }

  /** The last value is the name that gets the answer. */
  private void call(Closure function, Object[] values) {
    Fiber fiber = new Fiber(values[values.length - 1]);
    beginTurn(fiber);
    if (interpreter.call(fiber, function, Arrays.copyOf(values, values.length - 1), Span.NONE)) {
      run(fiber);
    }
  }

  private void beginTurn(Fiber fiber) {
    quanta = 0;
    givingWay = false;
    starved = false;
    // Only a functional context is sure to wait for all branches, so that none can hide another.
    watched =
        fiber.remoteCaller != null || state.options.context() != SessionOptions.Context.FUNCTIONAL;
  }

  private void run(Fiber fiber) {
    Fiber.RemoteCaller remoteCaller = fiber.remoteCaller;
    if (remoteCaller != null && remoteCaller.isCancelled()) {
      return;
    }
    try {
      StopReason stop = interpreter.run(fiber);
      if (stop == StopReason.Plain.FINISHED) {
        finish(requireNonNull(fiber.destination), requireNonNull(fiber.answer));
      } else if (stop == StopReason.Plain.GAVE_WAY) {
        setAside(fiber);
      } else if (stop instanceof StopReason.Escapes call) {
        escape(fiber, call);
      }
    } catch (WentWrong wrong) {
      if (remoteCaller == null) {
        throw wrong;
      }
      forgetUnwinding();
      remoteCaller.fail(wrong);
    }
  }

  private void finish(Object destination, Object answer) {
    if (destination instanceof Promise promise) {
      Fiber waiter = promise.keep(answer);
      if (waiter != null) {
        schedule(waiter);
      }
    } else if (destination instanceof Fiber.RemoteCaller remoteCaller) {
      refund();
      remoteCaller.complete(answer);
    } else if (Data.isData(destination)) {
      throw WentWrong.notAName(destination, Span.NONE);
    } else {
      toFirstWorker(Offer.of(destination, answer, null, Place.ANSWER, null));
    }
  }

  /** Sends the call as a message, with a channel in place of the frames that await its answer. */
  private void escape(Fiber fiber, StopReason.Escapes call) {
    if (number() != 0) {
      toFirstWorker(fiber);
      return;
    }
    Interpreter.escape(fiber);
    Object[] values = Arrays.copyOf(call.values(), call.values().length + 1);
    if (!fiber.hasFrames() && !(fiber.destination instanceof Promise)) {
      values[values.length - 1] = fiber.destination;
    } else {
      interpreter.splitAll(fiber);
      Channel continuation = new Channel();
      values[values.length - 1] = continuation;
      match(Offer.of(continuation, null, fiber, call.place(), null));
    }
    schedule(Offer.of(call.channel(), Messages.of(values), null, call.place(), null));
  }

  private void toFirstWorker(Work work) {
    if (number() == 0) {
      schedule(work);
    } else {
      engine.submit(List.of(work));
    }
  }

  private void setAside(Fiber fiber) {
    if (starved || !state.isOpen()) {
      state.park(fiber);
      return;
    }
    if (engine.hasIdleWorker()) {
      patience = share(fiber) ? 1 : Math.min(MOST_PATIENCE, 2 * patience);
    } else if (fiber.remoteCaller == null && watched && quanta >= MOST_PATIENCE) {
      Fiber branch = fiber.split();
      if (branch != null) {
        scheduler.addLongRunning(branch);
      }
    }
    scheduler.addLongRunning(fiber);
  }

  /** Gives an idle worker a fiber that waits for its turn, or else a branch of this one. */
  private boolean share(Fiber fiber) {
    Fiber spare = scheduler.spareFiber();
    if (spare != null) {
      if (engine.give(spare)) {
        return true;
      }
      scheduler.addLongRunning(spare);
    }
    Fiber branch = fiber.split();
    if (branch == null) {
      return false;
    }
    if (engine.give(branch) || state.remoteNodes().giveToThief(branch)) {
      return true;
    }
    fiber.takeBack(branch);
    return false;
  }

  @Override
  protected boolean refuel() {
    if (!givingWay) {
      boolean hasRun = granted != 0;
      refund();
      quanta++;
      givingWay = (hasRun && shouldGiveWay()) || !fill();
    }
    return !givingWay;
  }

  private boolean shouldGiveWay() {
    return !state.isOpen()
        || scheduler.hasMail()
        || (quanta >= patience && engine.hasIdleWorker())
        || (quanta >= QUANTA_PER_TURN && scheduler.hasOtherWork())
        || (quanta >= MOST_PATIENCE && watched);
  }

  private boolean fill() {
    granted = state.grant(quantum);
    quantum = Math.min(QUANTUM, 2 * quantum);
    fuel = granted;
    starved = granted == 0;
    return !starved;
  }

  @Override
  protected boolean spend() {
    if (fuel == 0) {
      refund();
      if (!fill()) {
        return false;
      }
    }
    fuel--;
    return true;
  }

  @Override
  protected boolean charge() {
    boolean paid = spend();
    charged += paid ? 1 : 0;
    return paid;
  }

  /** Reports the steps that were taken, and gives back those that were not. */
  void refund() {
    if (granted != 0) {
      state.account(granted - fuel - charged, fuel);
      granted = 0;
      charged = 0;
      fuel = 0;
    }
  }

  @Override
  protected void schedule(Work work) {
    scheduler.add(work);
  }

  @Override
  protected void postpone(Work thread, int load) {
    scheduler.addLongRunning(thread);
  }

  @Override
  protected int number() {
    return scheduler.number();
  }
}
