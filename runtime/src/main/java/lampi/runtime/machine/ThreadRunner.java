package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lampi.calculus.data.Values;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.FiberRunner;
import lampi.runtime.routine.StopReason;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Runs process threads for one actor. Each engine has a subclass, which says where offers go and
 * when the threads that they release are run.
 *
 * <p>Calling a constant takes no step, and yet it can go on for ever. So the calls are counted in
 * batches. Each batch but a thread's first is charged as one step, unless the thread went on
 * directly from a communication in the batch before. After some batches the thread's turn ends. All
 * that waits beside its unfinished calls then becomes threads of its own.
 *
 * <p>{@code conf/jvm.options} names some methods of this class, which the JVM is not to inline.
 */
public abstract class ThreadRunner extends ExecutionContext implements WaitingCounter {
  private static final int CALLS_PER_BATCH = 256;
  private static final int BATCHES_PER_TURN = Origin.CALLS_PER_TURN / CALLS_PER_BATCH;

  /** A thread that makes offers has a shorter turn, so that its partners keep up with it. */
  private static final int BATCHES_PER_SHORT_TURN = 4;

  static final int CHOICE_IDS_AT_ONCE = 256;

  /** How deep threads may run inside each other. The processor predicts only so many returns. */
  private static final int MOST_HAND_OFFS = 8;

  protected final RunState state;
  protected final FiberRunner fibers = new FiberRunner(this);
  private final ChannelMatcher matcher;

  /** The last id that was given to a choice. The ids come in blocks from the run state. */
  private long choiceId = -1;

  private long draws;

  // The thread that is running.
  private @Nullable TracedThread traced;
  private int batches;
  private int offers;
  private int handOffs;

  /**
   * A message that is taken counts as no offer, so that a receiver can catch up with its senders.
   */
  private boolean hasTaken;

  /** Whether the thread has gone on directly from a communication in this batch. */
  private boolean batchIsPaid;

  private boolean outOfSteps;

  @SuppressWarnings("this-escape") // The fiber runner and the matcher only keep the reference.
  protected ThreadRunner(RunState state) {
    super(state.executable.routines());
    this.state = state;
    this.matcher = new ChannelMatcher(state, this);
  }

  /** Takes hold of the channel's queue, or returns false if offers must be routed to it. */
  protected abstract boolean acquire(Channel channel);

  /** Called before the context is told of an output, which may take any time. */
  protected void prepareToBlock() {}

  /**
   * Called between two batches of a thread's calls. It only computes if its turn has had no
   * communication.
   */
  protected void betweenBatches(boolean onlyComputes) {}

  /** Takes work to its subject, which lives on this node. */
  protected abstract void deliver(ChannelMessage work);

  @Override
  protected abstract void schedule(Work work);

  /** Runs the body of a replicated input. */
  protected void scheduleHandler(Work body) {
    schedule(body);
  }

  /** Takes a thread whose turn is over. Its load is the offers and the batches of that turn. */
  protected abstract void postpone(Work thread, int load);

  /** Pays for one communication, or returns false if the run may take no more steps. */
  protected abstract boolean spend();

  /** As {@link #spend}, for a step that is no communication. */
  protected abstract boolean charge();

  /** The number of this worker in traces. */
  protected abstract int number();

  @Override
  public void countWaiting(Place place, int change) {
    state.countWaiting(place, change);
  }

  @Override
  public final Object freeName(int index) {
    return state.free[index];
  }

  /** A server stays on the node that makes it, as its callers are likely to be there too. */
  @Override
  public Object newName(Place place) {
    Channel channel =
        traced == null
            ? new Channel()
            : new Channel(new Step.Private(place.channel(), traced.nextOrigin()), false);
    if (place.kind() != Place.Kind.SERVED_NAME) {
      state.remoteNodes().place(channel);
    }
    return channel;
  }

  @Override
  public final void send(Object subject, Object message, @Nullable Closure next, Place place) {
    if (subject instanceof Channel channel && acquire(channel)) {
      matcher.send(channel, message, next, place, nextOffer());
    } else {
      route(Offer.of(name(subject, place), message, next, place, nextOffer()));
    }
  }

  @Override
  public final void receive(Object subject, Closure next, Place place) {
    if (subject instanceof Channel channel && acquire(channel)) {
      matcher.receive(channel, next, place, nextOffer());
    } else {
      route(Offer.of(name(subject, place), null, next, place, nextOffer()));
    }
  }

  @Override
  public final boolean mayCommunicate(Object subject, boolean output) {
    return !(subject instanceof Channel channel && acquire(channel)) || channel.maySuit(output);
  }

  @Override
  public final long pick(long bits) {
    long rest = bits;
    if ((bits & (bits - 1)) != 0) {
      for (int skip = (random() * Long.bitCount(bits)) >>> 16; skip > 0; skip--) {
        rest &= rest - 1;
      }
    }
    return Long.lowestOneBit(rest);
  }

  /** 16 random bits. They depend on no clock, so a run on one worker can be repeated. */
  private int random() {
    long hash = (choiceId + (++draws << 40)) * 0x9E3779B97F4A7C15L;
    return (int) (((hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L) >>> 48);
  }

  @Override
  public final @Nullable Object take(Object subject, long length) {
    hasTaken = true;
    Object message =
        subject instanceof Channel channel && acquire(channel)
            ? matcher.take(channel, length)
            : null;
    batchIsPaid |= message != null;
    return message;
  }

  @Override
  public final boolean give(Object subject, Object message) {
    offers++;
    boolean given =
        subject instanceof Channel channel && acquire(channel) && matcher.give(channel, message);
    batchIsPaid |= given;
    return given;
  }

  /**
   * Runs the partner of a communication at once, inside the running thread and as part of its turn.
   * That spares the partner the queue, and its data are still in the cache. It counts as an offer,
   * which makes the turn short and so bounds the stack.
   *
   * <p>A partner that only computes is set aside at the end of the batch, and its calls are not
   * counted against the running thread. Otherwise a producer would lose its turn with every job
   * that it hands out.
   */
  final void handOff(Closure partner, Object message) {
    offers++;
    if (handOffs == MOST_HAND_OFFS || !routines.isHot() || --unfoldings < 0) {
      unfoldings = Math.max(0, unfoldings);
      schedule(new Task(partner, message));
      return;
    }
    int left = unfoldings;
    handOffs++;
    batchIsPaid = false;
    try {
      Fiber rest = fibers.start(partner, message);
      if (rest != null) {
        unfoldings = batchIsPaid ? unfoldings : left;
        rest.batchIsPaid = true;
        schedule(rest);
      }
    } catch (WentWrong wrong) {
      fail(wrong);
    } finally {
      handOffs--;
    }
  }

  /** Takes what a thread has thrown. */
  public final void fail(Throwable thrown) {
    forgetUnwinding();
    state.fail(thrown);
  }

  @Override
  public final Object newChoice(Place place) {
    if (++choiceId % CHOICE_IDS_AT_ONCE == 0) {
      choiceId = state.newChoiceBlock() * CHOICE_IDS_AT_ONCE;
    }
    return new Choice(choiceId, place);
  }

  @Override
  public final void addBranch(
      Object choice,
      Object subject,
      @Nullable Object message,
      @Nullable Closure next,
      Place place) {
    Choice whole = (Choice) choice;
    whole.add(new Branch(whole, name(subject, place), message, next, place, nextOffer()));
  }

  @Override
  public final void choose(Object choice) {
    Choice whole = (Choice) choice;
    if (state.isDistributed() && whole.hasRemoteChannel()) {
      state.remoteNodes().forward(whole);
    } else {
      offerFrom(whole.open(random(), this));
    }
  }

  /** Offers this branch and those after it, for as long as they find no partner. */
  protected final void offerFrom(@Nullable Branch first) {
    for (Branch branch = first; branch != null; branch = branch.sibling) {
      if (!(branch.subject() instanceof Channel channel && acquire(channel))) {
        branch.choice.share();
        route(branch);
        return;
      } else if (!matcher.offer(channel, branch)) {
        return;
      }
    }
  }

  private @Nullable Origin nextOffer() {
    offers++;
    return traced == null ? null : traced.nextOrigin();
  }

  private static Object name(Object subject, Place place) {
    if (!(subject instanceof Channel) && !Values.isName(subject)) {
      throw WentWrong.notAName(subject, place.span());
    }
    return subject;
  }

  /** Sends work on its way to a name on any node. */
  public final void route(ChannelMessage work) {
    if (work.subject() instanceof Channel channel
        && !channel.isHere()
        && !(isPlainOutput(work) && channel.servesByCopy())) {
      state.remoteNodes().forward(work);
    } else {
      deliver(work);
    }
  }

  private static boolean isPlainOutput(ChannelMessage work) {
    return work instanceof Offer offer && !(work instanceof Branch) && offer.isOutput();
  }

  /** Does work at a channel whose queue this actor holds. Throws {@link WentWrong}. */
  public final void match(ChannelMessage work) {
    Channel channel = (Channel) work.subject();
    if (work instanceof ContextMove move) {
      matcher.move(channel, move);
    } else if (work instanceof Branch branch) {
      offerFrom(matcher.offer(channel, branch) ? branch.sibling : null);
    } else if (work instanceof Offer it && it.message != null) {
      matcher.send(channel, it.message, (Closure) it.next, it.place, it.origin());
    } else if (work instanceof Offer it) {
      matcher.receive(channel, requireNonNull(it.next), it.place, it.origin());
    }
  }

  /** Runs a process thread until it ends or its turn does. Throws {@link WentWrong}. */
  public final void runProcess(Work thread) {
    offers = 0;
    hasTaken = false;
    batchIsPaid = false;
    if (thread instanceof TracedThread numbered) {
      runTraced(numbered);
      return;
    } else if (thread instanceof Choice) {
      choose(thread);
      return;
    }
    Fiber rest = runTurn(thread);
    if (rest != null && outOfSteps && !state.isOpen()) {
      schedule(rest);
    } else if (rest != null && outOfSteps) {
      state.park(rest);
    } else if (rest != null) {
      List<Fiber> waiting = rest.detachCallers();
      postpone(rest, offers + batches);
      for (Fiber caller : waiting) {
        caller.batchIsPaid = batchIsPaid;
        schedule(caller);
      }
    }
  }

  private void runTraced(TracedThread thread) {
    traced = thread;
    Fiber rest = null;
    while (rest == null && !thread.parts.isEmpty()) {
      rest = runTurn(thread.parts.remove());
    }
    if (rest != null && outOfSteps) {
      thread.parts.addFirst(rest);
      state.park(thread);
    } else if (rest != null) {
      thread.parts.addAll(rest.detachCallers());
      thread.parts.add(rest);
      postpone(thread, offers + batches);
    }
  }

  /** Runs a task or a fiber, and gives what is left of it if it had to give way. */
  private @Nullable Fiber runTurn(Work thread) {
    outOfSteps = false;
    Fiber fiber;
    if (thread instanceof Task task) {
      batches = 1;
      unfoldings = CALLS_PER_BATCH;
      fiber = fibers.start(task.code(), task.message());
    } else {
      fiber = (Fiber) thread;
      batches = fiber.batches;
      batchIsPaid = fiber.batchIsPaid;
      unfoldings = 0;
    }
    if (fiber == null || fibers.run(fiber) == StopReason.Plain.FINISHED) {
      return null;
    }
    fiber.batches = outOfSteps ? batches : 0;
    fiber.batchIsPaid = batchIsPaid;
    return fiber;
  }

  @Override
  protected final boolean extendTurn() {
    boolean isShort = offers > 0 && traced == null;
    if (outOfSteps
        || (handOffs > 0 && !batchIsPaid)
        || batches >= (isShort ? BATCHES_PER_SHORT_TURN : BATCHES_PER_TURN)) {
      return false;
    }
    betweenBatches(offers == 0 && !hasTaken && batches > 1);
    outOfSteps = !state.isOpen() || !(batchIsPaid || charge());
    batchIsPaid = false;
    if (!outOfSteps) {
      batches++;
      unfoldings = CALLS_PER_BATCH;
    }
    return !outOfSteps;
  }
}
