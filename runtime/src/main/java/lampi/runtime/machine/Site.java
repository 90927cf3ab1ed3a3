package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.Function;
import lampi.calculus.trace.Origin;
import lampi.runtime.code.Image;
import lampi.runtime.code.Node;
import lampi.runtime.session.Options;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/**
 * One run on one node: the count of its work under way, its budget of steps, and the gate that
 * pauses it.
 *
 * <p>Every message to one of the run's actors is counted from before it is sent until after it is
 * handled, so the site is <i>at rest</i> exactly when the count is zero. Work that finds the gate
 * closed or the budget spent is parked here. Whoever brings the site to rest does the chores that
 * need it still, and sets the parked work going again if it may.
 */
public final class Site {
  private static final Outcome OUT_OF_MEMORY = new Outcome.OutOfMemory();

  public final Image image;
  public final Options options;
  public final Names names;
  final boolean traced;
  final Object[] free;

  private final AtomicLong underWay = new AtomicLong();
  private final AtomicLong budget = new AtomicLong();
  private final AtomicLong communications = new AtomicLong();
  private final AtomicLongArray stuck;
  private volatile boolean open;
  private volatile @Nullable Outcome ending;
  private volatile @Nullable Throwable crash;

  // Set once, before any work.
  private @Nullable Engine engine;
  private @Nullable Tracer tracer;
  private @Nullable Consumer<Offer.Output> context;
  private Neighbours neighbours = Neighbours.NONE;

  // Guarded by this.
  private List<Work> parked = new ArrayList<>();
  private final Deque<Runnable> chores = new ArrayDeque<>();
  private boolean running;
  private int collections;

  public Site(Image image, Options options) {
    this.image = image;
    this.options = options;
    traced = options.traced();
    names = new Names(options, image.contested());
    free = new Object[image.free().size()];
    for (int i = 0; i < free.length; i++) {
      free[i] = names.free(image.free().get(i));
    }
    stuck = new AtomicLongArray(image.places().size());
  }

  /** Only a traced run needs a tracer. */
  public void connect(Function<Site, Engine> engines, Neighbours others, @Nullable Tracer hearer) {
    tracer = hearer;
    neighbours = others;
    engine = engines.apply(this);
  }

  /** Says who takes the outputs on public names. It may block, which holds the run back. */
  void listen(Consumer<Offer.Output> listener) {
    context = listener;
  }

  public Engine engine() {
    return requireNonNull(engine);
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  public Tracer tracer() {
    return requireNonNull(tracer);
  }

  /** The context has taken this output. */
  void received(Offer.Output output) {
    requireNonNull(context).accept(output);
  }

  /** The main process, ready to be submitted: a fiber if it is all functional. */
  public List<Work> main() {
    Node body = image.main().body();
    @Nullable Object[] frame = new Object[image.main().size()];
    if (body instanceof Node.Evaluate whole && whole.next() == null && frame.length == 0) {
      return List.of(Unfolding.fiber(whole, frame, free));
    }
    return body == null
        ? List.of()
        : List.of(new Task(body, frame, 0, Origin.Side.RECEIVER, 0, null));
  }

  /** Sends an offer on its way, to a name on any node. */
  public void route(Offer offer, Agent agent) {
    if (offer.subject instanceof Channel channel && channel.owner != Channel.HERE) {
      neighbours.forward(offer);
    } else {
      agent.deliver(offer);
    }
  }

  public boolean isOpen() {
    return open;
  }

  public void hold() {
    underWay.incrementAndGet();
  }

  public void release() {
    if (underWay.decrementAndGet() == 0) {
      review();
    }
  }

  /** Takes up to so many steps from the budget. */
  public int grant(int wanted) {
    long before = budget.getAndUpdate(left -> left > 0 ? Math.max(0, left - wanted) : left);
    return (int) Math.max(0, Math.min(wanted, before));
  }

  /** Accounts for granted steps: those that were communications, and those that were not used. */
  public void account(long used, long unused) {
    communications.addAndGet(used);
    if (unused != 0) {
      budget.addAndGet(unused);
    }
  }

  /** Charges the budget for steps that another node took. */
  public void debit(long steps) {
    budget.addAndGet(-steps);
  }

  /** Charges a step for a task that would otherwise run without taking any. */
  void charge(Task task, Agent agent) {
    if (grant(1) == 1) {
      agent.postpone(task);
    } else {
      park(task);
    }
  }

  public long budget() {
    return budget.get();
  }

  public long communications() {
    return communications.get();
  }

  public void countStuck(@Nullable Place place, int change) {
    if (place != null) {
      stuck.addAndGet(place.index(), change);
    }
  }

  /** How many threads wait at each place where any does, by its index. */
  public Map<Integer, Long> stuck() {
    Map<Integer, Long> counts = new TreeMap<>();
    for (int i = 0; i < stuck.length(); i++) {
      if (stuck.get(i) != 0) {
        counts.put(i, stuck.get(i));
      }
    }
    return counts;
  }

  public synchronized void submit(List<Work> work) {
    if (open) {
      engine().submit(work);
    } else {
      parked.addAll(work);
    }
  }

  public synchronized void park(Work work) {
    if (!isOver()) {
      parked.add(work);
    }
  }

  public synchronized boolean hasParked() {
    return !parked.isEmpty();
  }

  public synchronized void dropParked() {
    parked = new ArrayList<>();
  }

  /** Sets the budget, while the site is paused or has no limit. */
  public void allow(long steps) {
    budget.set(steps);
  }

  /** Lets the site run on, with what is left of its budget. */
  public synchronized void resume() {
    running = true;
    review();
  }

  public synchronized void pause() {
    running = false;
    open = false;
  }

  /** Brings the site to rest for long enough to do this. */
  public synchronized void atRest(Runnable chore) {
    chores.add(chore);
    open = false;
    review();
  }

  public synchronized boolean isAtRest() {
    return underWay.get() == 0;
  }

  /** Does whatever is due if the site is at rest, and wakes those who wait on it. */
  public synchronized void review() {
    if (!isAtRest()) {
      return;
    }
    try {
      for (Runnable chore = chores.poll(); chore != null; chore = chores.poll()) {
        chore.run();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      fail(e);
    }
    open = running && ending == null;
    if (open && !parked.isEmpty() && budget.get() > 0) {
      List<Work> work = parked;
      parked = new ArrayList<>();
      engine().submit(work);
    } else {
      neighbours.rested();
      notifyAll();
    }
  }

  /** The engine has many channels, and some may be dead. */
  public void collectSoon() {
    if (!neighbours.collect()) {
      atRest(
          () -> {
            Marking marking = newMarking();
            marking.mark(roots());
            engine().sweep(marking);
          });
    }
  }

  public synchronized Marking newMarking() {
    return new Marking(++collections, image.reads());
  }

  /** What a collection starts from. */
  public synchronized List<Object> roots() {
    List<Object> roots = names.held();
    roots.addAll(parked);
    return roots;
  }

  /** Takes what an actor threw while it did the run's work. */
  public void fail(Throwable thrown) {
    if (thrown instanceof Wrong wrong) {
      end(new Outcome.Wrong(String.valueOf(wrong.getMessage()), wrong.span()));
    } else if (thrown instanceof OutOfMemoryError) {
      end(OUT_OF_MEMORY);
    } else if (!isOver()) {
      crash = thrown;
      end(new Outcome.Cancelled());
    }
  }

  /** Stops the run with this outcome. A thread gone wrong yields to any graver one. */
  public synchronized void end(Outcome outcome) {
    if (ending == null || (!isOver() && !(outcome instanceof Outcome.Wrong))) {
      ending = outcome;
    }
    open = false;
    if (isOver()) {
      parked.clear();
    }
    notifyAll();
  }

  public @Nullable Outcome ending() {
    return ending;
  }

  /** What the runtime or the observer threw, if that is why the run ended. */
  public @Nullable Throwable crash() {
    return crash;
  }

  /** Whether the run has ended for good. It can go on after a thread has gone wrong. */
  public boolean isOver() {
    Outcome outcome = ending;
    return outcome != null && !(outcome instanceof Outcome.Wrong);
  }

  /** Lets the other threads go on after one went wrong. */
  public synchronized void forgive() {
    if (!isOver()) {
      ending = null;
    }
  }
}
