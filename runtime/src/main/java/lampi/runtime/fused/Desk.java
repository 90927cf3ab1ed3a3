package lampi.runtime.fused;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import lampi.runtime.machine.Agent;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Meeting;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.Unfolding;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Work;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/** One worker's work, and the order in which it takes turns. */
final class Desk implements Agent {
  /** A long fiber's turn lasts about as long as so many of the others'. */
  private static final int SHORT_TURNS = 2048;

  private final Site site;
  private final Mailbox mailbox;
  private final Meeting meeting;
  private final Fibers fibers;
  private final Deque<Work> ready = new ArrayDeque<>();

  /** Fibers that have used up a turn. */
  private final Deque<Fiber> lengthy = new ArrayDeque<>();

  private int shortTurns;

  Desk(Crew crew, Mailbox mailbox) {
    this.site = crew.site;
    this.mailbox = mailbox;
    this.meeting = new Meeting(site, this);
    this.fibers = new Fibers(crew, this);
  }

  /** Adds the work and does what it can. Returns false if it broke off because of new mail. */
  boolean work(List<Work> more) {
    try {
      ready.addAll(more);
      for (Work work = next(); work != null; work = next()) {
        perform(work);
        if (mailbox.hasMail()) {
          return false;
        }
      }
    } catch (RuntimeException | VirtualMachineError e) {
      ready.clear();
      lengthy.clear();
      fibers.forget();
      site.fail(e);
    } finally {
      fibers.refund();
    }
    return true;
  }

  private @Nullable Work next() {
    if (ready.isEmpty() || (!lengthy.isEmpty() && ++shortTurns > SHORT_TURNS)) {
      shortTurns = 0;
      return lengthy.poll();
    }
    return ready.poll();
  }

  private void perform(Work work) {
    try {
      if (!site.isOpen()) {
        site.park(work);
      } else if (work instanceof Task task) {
        Unfolding.unfold(task, site, this);
      } else if (work instanceof Fiber fiber) {
        fibers.run(fiber);
      } else {
        site.route((Offer) work, this);
      }
    } catch (Wrong wrong) {
      site.fail(wrong);
    }
  }

  /** Whether this worker holds the run's channels. */
  boolean isHome() {
    return mailbox.number == 0;
  }

  boolean hasMail() {
    return mailbox.hasMail();
  }

  boolean hasOtherWork() {
    return !ready.isEmpty() || !lengthy.isEmpty();
  }

  void requeue(Fiber fiber) {
    lengthy.add(fiber);
  }

  /** Takes a fiber that is waiting for its turn, to give it away. */
  @Nullable Fiber spareFiber() {
    return ready.peek() instanceof Fiber ? (Fiber) ready.poll() : lengthy.poll();
  }

  @Override
  public void deliver(Offer offer) {
    if (offer.subject instanceof Channel) {
      meeting.meet(offer);
    } else if (offer instanceof Offer.Output output) {
      meeting.releaseSender(output, 0);
      fibers.call(output);
    } else {
      // The closure's own input is always ready, and is given every message.
      site.countStuck(offer.stuckAt(), +1);
    }
  }

  @Override
  public void release(Work work) {
    ready.add(work);
  }

  @Override
  public void handle(Task body) {
    ready.add(body);
  }

  @Override
  public void postpone(Task task) {
    ready.add(task);
  }

  @Override
  public boolean spend() {
    return fibers.spend();
  }

  @Override
  public int number() {
    return mailbox.number;
  }
}
