package lampi.runtime.fused;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import lampi.calculus.text.Span;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Interpreter;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Stop;
import lampi.runtime.routine.Strand;
import lampi.runtime.session.Options;
import lampi.runtime.value.Data;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import lampi.runtime.value.Wrong;

/**
 * Runs one worker's fibers: gives them fuel, splits them for others, and joins them to channels.
 */
final class Fibers implements Strand.Scheduler {
  /** Steps between two looks at the rest of the world; some tens of microseconds when compiled. */
  private static final int QUANTUM = 1 << 15;

  /** The first quantum is short, so that even a small program is shared out. */
  private static final int FIRST_QUANTUM = 1 << 6;

  private static final int QUANTA_PER_TURN = 8;
  private static final int MOST_PATIENCE = 64;

  private final Crew crew;
  private final Site site;
  private final Desk desk;
  private final Strand strand = new Strand(this);
  private final Interpreter interpreter;

  private int quantum = FIRST_QUANTUM;
  private int granted;

  /** The quanta that the running fiber has had in this turn. */
  private int quanta;

  /** How many quanta to let a hungry worker wait, after finding nothing for it. */
  private int patience = 1;

  /** Compiled code asks for fuel and then the interpreter does, and both must hear the same. */
  private boolean givingWay;

  /** Whether the fiber gave way because the budget is spent. */
  private boolean starved;

  /** Whether the running fiber has to be looked at between quanta, whatever else goes on. */
  private boolean watched;

  Fibers(Crew crew, Desk desk) {
    this.crew = crew;
    this.site = crew.site;
    this.desk = desk;
    interpreter = new Interpreter(site.image.library(), strand);
  }

  /** Turns a message to a closure into a fiber. Its last value is the continuation. */
  void call(Offer.Output message) {
    Closure closure = (Closure) message.subject;
    int last = message.values.length - 1;
    if (last < 0) {
      throw Wrong.arity(0, closure.entry.arity() + 1, message.span);
    }
    Fiber fiber = new Fiber(message.values[last]);
    if (interpreter.start(fiber, closure, Arrays.copyOf(message.values, last), message.span)) {
      desk.release(fiber);
    }
  }

  void run(Fiber fiber) {
    Fiber.Account account = fiber.account;
    if (account != null && account.isClosed()) {
      return;
    }
    quanta = 0;
    givingWay = false;
    starved = false;
    // Only a functional context is sure to wait for all branches, so that none can hide another.
    watched = account != null || site.options.context() != Options.Context.FUNCTIONAL;
    try {
      Stop stop = interpreter.run(fiber);
      if (stop == Stop.Plain.FINISHED) {
        finish(fiber);
      } else if (stop == Stop.Plain.GAVE_WAY) {
        setAside(fiber);
      } else if (stop instanceof Stop.Escapes call) {
        escape(fiber, call);
      }
    } catch (Wrong wrong) {
      strand.reset();
      if (account == null) {
        throw wrong;
      }
      account.fail(wrong);
    }
  }

  private void finish(Fiber fiber) {
    Object answer = requireNonNull(fiber.answer);
    if (fiber.destination instanceof Promise promise) {
      Fiber waiter = promise.keep(answer);
      if (waiter != null) {
        desk.release(waiter);
      }
    } else if (fiber.destination instanceof Fiber.Account account) {
      refund();
      account.repay(answer);
    } else if (Data.isData(fiber.destination)) {
      throw Wrong.notAName(fiber.destination, Span.NONE);
    } else {
      sendHome(new Offer.Output(fiber.destination, new Object[] {answer}, Span.NONE, false));
    }
  }

  /** Sends the call as a message, with a channel in place of the frames that await its answer. */
  private void escape(Fiber fiber, Stop.Escapes call) {
    if (!desk.isHome()) {
      sendHome(fiber);
      return;
    }
    Interpreter.escape(fiber);
    Object[] values = Arrays.copyOf(call.values(), call.values().length + 1);
    if (!fiber.hasFrames() && !(fiber.destination instanceof Promise)) {
      values[values.length - 1] = fiber.destination;
    } else {
      interpreter.splitAll(fiber);
      Channel continuation = new Channel(null);
      values[values.length - 1] = continuation;
      desk.deliver(new Offer.Caller(continuation, fiber, call.place()));
    }
    desk.release(new Offer.Output(call.channel(), values, call.place().span(), false));
  }

  private void sendHome(Work work) {
    if (desk.isHome()) {
      desk.release(work);
    } else {
      crew.submit(List.of(work));
    }
  }

  private void setAside(Fiber fiber) {
    if (starved || !site.isOpen()) {
      site.park(fiber);
      return;
    }
    if (crew.isHungry()) {
      patience = share(fiber) ? 1 : Math.min(MOST_PATIENCE, 2 * patience);
    } else if (fiber.account == null && watched && quanta >= MOST_PATIENCE) {
      Fiber branch = fiber.split();
      if (branch != null) {
        desk.requeue(branch);
      }
    }
    desk.requeue(fiber);
  }

  /** Feeds a hungry worker: with a fiber that waits its turn, or else with a branch of this one. */
  private boolean share(Fiber fiber) {
    Fiber spare = desk.spareFiber();
    if (spare != null) {
      if (crew.give(spare)) {
        return true;
      }
      desk.requeue(spare);
    }
    Fiber branch = fiber.split();
    if (branch == null) {
      return false;
    }
    if (crew.give(branch) || site.neighbours().lend(branch)) {
      return true;
    }
    fiber.takeBack(branch);
    return false;
  }

  @Override
  public boolean refuel() {
    if (!givingWay) {
      boolean hasRun = granted != 0;
      refund();
      quanta++;
      givingWay = (hasRun && shouldGiveWay()) || !fill();
    }
    return !givingWay;
  }

  private boolean shouldGiveWay() {
    return !site.isOpen()
        || desk.hasMail()
        || (quanta >= patience && crew.isHungry())
        || (quanta >= QUANTA_PER_TURN && desk.hasOtherWork())
        || (quanta >= MOST_PATIENCE && watched);
  }

  private boolean fill() {
    granted = site.grant(quantum);
    quantum = Math.min(QUANTUM, 2 * quantum);
    strand.fuel = granted;
    starved = granted == 0;
    return !starved;
  }

  /** Pays for one communication on a channel. */
  boolean spend() {
    if (strand.fuel == 0) {
      refund();
      if (!fill()) {
        return false;
      }
    }
    strand.fuel--;
    return true;
  }

  /** Settles with the site for the steps taken, and gives back those that were not. */
  void refund() {
    if (granted != 0) {
      site.account(granted - strand.fuel, strand.fuel);
      granted = 0;
      strand.fuel = 0;
    }
  }

  /** Lets go of whatever a failure left half done. */
  void forget() {
    strand.reset();
  }

  @Override
  public void wake(Fiber fiber) {
    desk.release(fiber);
  }

  @Override
  public void waits(Place place, int change) {
    site.countStuck(place, change);
  }
}
