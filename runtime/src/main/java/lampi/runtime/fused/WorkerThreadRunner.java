package lampi.runtime.fused;

import lampi.compiler.Fidelity;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.ThreadRunner;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;

/**
 * Runs threads for one worker. It acquires each channel before it uses the queue, and it takes
 * steps from the run's budget in quanta, so that a step costs no atomic operation.
 */
final class WorkerThreadRunner extends ThreadRunner {
  /** The steps that are taken from the budget at once: some tens of microseconds when compiled. */
  private static final int QUANTUM = 1 << 15;

  /** The first quantum is short, so that even a small program is shared out. */
  private static final int FIRST_QUANTUM = 1 << 6;

  /** Among processes, a function looks for requests of other workers after so many steps. */
  private static final int SLICE = 1 << 10;

  private final WorkerScheduler scheduler;
  private final ReadyQueue queue;
  private final ChannelOwner channels;
  private final FunctionRunner functions;
  private final long[] waiting;
  private final boolean placesNames;
  private final int slice;
  private int quantum = FIRST_QUANTUM;
  private int granted;

  /** The granted steps that have not become fuel yet. */
  private int reserve;

  /** The granted steps that were charged without being communications. */
  private int charged;

  WorkerThreadRunner(FusedEngine engine, WorkerScheduler scheduler) {
    super(engine.state);
    this.scheduler = scheduler;
    queue = scheduler.queue;
    channels = scheduler.channels;
    functions = new FunctionRunner(engine, scheduler, this, fibers);
    waiting = state.newWaitingCounts();
    sharesThunks = scheduler.number() > 0;
    placesNames =
        state.options.fidelity() == Fidelity.LITERAL || state.remoteNodes().placesEveryName();
    slice = state.executable.result() == null ? SLICE : QUANTUM;
  }

  void perform(Work work) {
    try {
      if (work instanceof Task task) {
        if (task.code().entry.isProcess) {
          runProcess(task);
        } else {
          functions.call(task.code(), Messages.values(task.message()));
        }
      } else if (work instanceof Fiber fiber && !fiber.isProcess()) {
        functions.resume(fiber);
      } else if (work instanceof ChannelMessage offer) {
        route(offer);
      } else {
        runProcess(work);
      }
    } catch (WentWrong wrong) {
      fail(wrong);
    }
  }

  @Override
  public Object newName(Place place) {
    return placesNames ? super.newName(place) : channels.newChannel();
  }

  @Override
  protected boolean acquire(Channel channel) {
    if (!channel.isHere()) {
      return false;
    }
    channels.acquire(channel);
    return true;
  }

  @Override
  protected void prepareToBlock() {
    channels.releaseAll();
  }

  @Override
  protected void deliver(ChannelMessage work) {
    if (work.subject() instanceof Channel channel) {
      channels.acquire(channel);
      match(work);
    } else {
      offerToFunction((Closure) work.subject(), (Offer) work);
    }
  }

  /** The function's own input is always ready, and is given every message. */
  private void offerToFunction(Closure function, Offer offer) {
    if (offer instanceof Branch branch) {
      if (!branch.isOutput()) {
        offerFrom(branch.sibling());
        return;
      } else if (!branch.choice.claim()) {
        return;
      }
      branch.choice.commit(branch, this);
    }
    if (offer.message != null) {
      int length = Messages.length(offer.message);
      if (!function.entry.accepts(length - 1)) {
        throw WentWrong.arity(length, function.entry.arity + 1, offer.place.span());
      }
      if (offer.next instanceof Closure next) {
        schedule(new Task(next, Messages.EMPTY));
      }
      schedule(new Task(function, offer.message));
    } else if (offer.blocks()) {
      countWaiting(offer.place, +1);
    }
  }

  @Override
  public void countWaiting(Place place, int change) {
    waiting[place.index()] += change;
  }

  @Override
  protected boolean refuel() {
    if (functions.isGivingWay()) {
      return false;
    }
    scheduler.duringLongTurn(true);
    return (reserve > 0 || granted == 0 || functions.mayTakeAnotherQuantum()) && fill();
  }

  @Override
  protected void endQuantum() {
    state.account(0, fuel + reserve);
    granted -= fuel + reserve;
    fuel = 0;
    reserve = 0;
  }

  /** Turns the next slice of the quantum into fuel. Returns false if the budget is spent. */
  private boolean fill() {
    if (reserve == 0) {
      refund();
      granted = state.grant(quantum);
      reserve = granted;
      quantum = Math.min(QUANTUM, 2 * quantum);
    }
    fuel = Math.min(slice, reserve);
    reserve -= fuel;
    return fuel > 0;
  }

  @Override
  protected boolean spend() {
    if (fuel == 0 && !fill()) {
      return false;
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

  /** Must be called before this worker gives any work to another. */
  void beginSharing() {
    sharesThunks = true;
  }

  /** Reports the steps that were taken, and gives back those that were not. */
  void refund() {
    if (granted != 0) {
      state.account(granted - fuel - reserve - charged, fuel + reserve);
      granted = 0;
      reserve = 0;
      charged = 0;
      fuel = 0;
    }
  }

  @Override
  protected void betweenBatches(boolean onlyComputes) {
    scheduler.duringLongTurn(onlyComputes);
  }

  @Override
  protected void schedule(Work work) {
    queue.add(work);
  }

  @Override
  protected void postpone(Work thread, int load) {
    queue.addLongRunning(thread, load);
  }

  @Override
  protected int number() {
    return scheduler.number();
  }
}
