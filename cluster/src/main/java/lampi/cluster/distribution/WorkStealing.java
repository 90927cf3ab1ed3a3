package lampi.cluster.distribution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Work stealing between nodes. A lent branch takes copies of the closures that it reaches, and its
 * answer comes back as a copy, so nodes share nothing and leave each other no garbage. The run is
 * over when the root rests with no loan open.
 *
 * <p>A branch has no effects, so it can be done again. Each borrower sends its lender the state of
 * the work now and then, and the root sends the client the state of the whole program. When a node
 * is lost, its work goes on from there.
 */
final class WorkStealing extends NodeCoordination {
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A large state is saved less often, so that saving takes this part of the time at most. */
  private static final int RUNNING_PER_SAVING = 20;

  /** A branch that another node has, with its latest known state. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Loan(
      int borrower, Promise promise, Fiber.@Nullable Account account, byte[] state) {
    boolean isUnwanted() {
      return account != null && account.isClosed();
    }
  }

  private final List<Routine> routines;
  private final boolean shares;
  private final StealBackoff appetite = new StealBackoff();
  private final Set<Integer> hungry = new LinkedHashSet<>();
  private final Map<Long, Loan> loans = new HashMap<>();
  private final List<Debt> debts = new ArrayList<>();
  private volatile boolean anyHungry;
  private long lastLoan;
  private long nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;
  private boolean leaving;

  /** The fiber of a closed functional program, on its root. */
  private @Nullable Fiber main;

  WorkStealing(RunState runState, Peers peers, FieldCodec fields, int root) {
    super(runState, peers, fields, root);
    routines = runState.executable.routines().all();
    shares = runState.executable.routines().hasWorkToShare();
  }

  /** Keeps the client supplied with the state of this fiber, which is the whole program. */
  void safeguard(Fiber whole) {
    main = whole;
    checkpoint();
  }

  @Override
  public void resume() {
    synchronized (runState) {
      if (shares) {
        // A node that has just come is idle, and need not say so first.
        List<Integer> known = members;
        super.resume();
        others().stream().filter(part -> !known.contains(part)).forEach(hungry::add);
        anyHungry = !hungry.isEmpty();
      }
    }
  }

  @Override
  public boolean hasIdleWorker() {
    return anyHungry;
  }

  @Override
  public boolean lend(Fiber branch) {
    byte[] state = anyHungry ? portable(branch, Map.of()) : null;
    synchronized (runState) {
      if (state == null || hungry.isEmpty()) {
        return false;
      }
      int borrower = hungry.iterator().next();
      setHungry(borrower, false);
      loans.put(
          ++lastLoan,
          new Loan(borrower, (Promise) requireNonNull(branch.destination), branch.account, state));
      peers.toNode(borrower, message(MessageKind.LOAN).number(lastLoan).bytes(state));
      recall(Loan::isUnwanted);
      return true;
    }
  }

  private static byte @Nullable [] portable(Object root, Map<Promise, byte[]> lent) {
    try {
      return GraphWriter.pure(root, lent::get);
    } catch (GraphWriter.NotPortable e) {
      return null;
    }
  }

  private void setHungry(int part, boolean wants) {
    if (wants && peers.isLive(part)) {
      hungry.add(part);
    } else {
      hungry.remove(part);
    }
    anyHungry = !hungry.isEmpty();
  }

  @Override
  void receive(int from, MessageKind kind, MessageReader in) {
    switch (kind) {
      case HUNGRY, SATED -> setHungry(from, kind == MessageKind.HUNGRY);
      case LOAN -> borrow(from, in.count(), in.bytes(Integer.MAX_VALUE));
      case PROGRESS -> {
        long id = in.count();
        byte[] state = in.bytes(Integer.MAX_VALUE);
        loans.computeIfPresent(id, (same, it) -> new Loan(from, it.promise(), it.account(), state));
      }
      case REPAY -> repaid(loans.remove(in.count()), in);
      case DEFAULT ->
          defaulted(loans.remove(in.count()), new WentWrong(in.text(), fields.span(in)));
      case RECALL -> {
        long id = in.count();
        close(debt -> debt.lender == from && debt.id == id);
      }
      default -> super.receive(from, kind, in);
    }
    if (leaving) {
      runState.pause();
    }
  }

  private void borrow(int lender, long id, byte[] state) {
    appetite.fed(lender).forEach(part -> peers.toNode(part, message(MessageKind.SATED)));
    if (isRoot() && loans.isEmpty()) {
      // All work that is still wanted stems from a loan of the root's.
      return;
    }
    List<Fiber> fibers = GraphReader.fibers(state, routines);
    Debt debt = new Debt(lender, id, fibers.get(0), state.length);
    debts.add(debt);
    start(fibers, debt, debt);
  }

  private void start(List<Fiber> fibers, Object destination, Fiber.@Nullable Account account) {
    fibers.get(0).destination = destination;
    fibers.forEach(fiber -> fiber.account = account);
    runState.submit(List.copyOf(fibers));
  }

  private void repaid(@Nullable Loan loan, MessageReader in) {
    if (loan != null) {
      Fiber waiter =
          loan.promise().keep(GraphReader.pureValue(in.bytes(Integer.MAX_VALUE), routines));
      if (waiter != null) {
        runState.submit(List.of(waiter));
      }
    }
  }

  private void defaulted(@Nullable Loan loan, WentWrong wrong) {
    if (loan == null) {
      return;
    }
    Fiber.Account account = loan.account();
    if (account == null) {
      runState.fail(wrong);
    } else {
      account.fail(wrong);
    }
  }

  @Override
  void lost(int part) {
    super.lost(part);
    setHungry(part, false);
    close(debt -> debt.lender == part);
    for (Loan loan : List.copyOf(loans.values())) {
      if (loan.borrower() == part) {
        List<Fiber> fibers = GraphReader.fibers(loan.state(), routines);
        loan.promise().expect(fibers.get(0));
        start(fibers, loan.promise(), loan.account());
      }
    }
    loans.values().removeIf(loan -> loan.borrower() == part);
  }

  /** Gives up some debts, and takes back what was lent on for them. */
  private void close(Predicate<Debt> which) {
    debts.stream().filter(which).forEach(debt -> debt.closed = true);
    debts.removeIf(Debt::isClosed);
    recall(Loan::isUnwanted);
  }

  private void recall(Predicate<Loan> which) {
    Map.copyOf(loans)
        .forEach(
            (id, loan) -> {
              if (which.test(loan)) {
                loans.remove(id);
                peers.toNode(loan.borrower(), message(MessageKind.RECALL).number(id));
              }
            });
  }

  @Override
  public void abandon() {
    synchronized (runState) {
      close(debt -> true);
      recall(loan -> true);
    }
  }

  /** What other nodes have left may have been recalled, so only the open loans count. */
  @Override
  public Survey halt() {
    synchronized (runState) {
      super.halt();
      return new Survey(isBusy(), Map.of());
    }
  }

  @Override
  public boolean isBusy() {
    return !loans.isEmpty() || leaving;
  }

  @Override
  public void rested() {
    super.rested();
    if (runState.isOpen()
        && runState.isAtRest()
        && !runState.hasParked()
        && (!isRoot() || isBusy())) {
      appetite.next(others()).forEach(part -> peers.toNode(part, message(MessageKind.HUNGRY)));
    }
  }

  @Override
  void tick() {
    super.tick();
    synchronized (runState) {
      rested();
      if (System.nanoTime() - nextCheckpoint >= 0 && (main != null || !debts.isEmpty())) {
        nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;
        runState.atRest(this::checkpoint);
      }
    }
  }

  @Override
  void leaving() {
    synchronized (runState) {
      leaving = true;
      runState.pause();
      runState.atRest(
          () -> {
            checkpoint();
            peers.left();
          });
    }
  }

  /** Sends the state of all the work on this node to those who wait for it. Called at rest. */
  private void checkpoint() {
    long start = System.nanoTime();
    Map<Promise, byte[]> lent = new HashMap<>();
    loans.values().forEach(loan -> lent.put(loan.promise(), loan.state()));
    for (Debt debt : debts) {
      byte[] state = GraphWriter.pure(debt.fiber, lent::get);
      peers.toNode(debt.lender, message(MessageKind.PROGRESS).number(debt.id).bytes(state));
    }
    byte[] whole = main == null || !main.hasFrames() ? null : portable(main, lent);
    if (whole == null || runState.ending() != null) {
      main = null;
    } else {
      peers.toClient(MessageKind.CHECKPOINT.message().bytes(whole));
    }
    long now = System.nanoTime();
    nextCheckpoint = now + Math.max(CHECKPOINT_NANOS, RUNNING_PER_SAVING * (now - start));
  }

  /** A branch that this node has borrowed. */
  private final class Debt implements Fiber.Account {
    final int lender;
    final long id;
    final Fiber fiber;
    private final long bytes;
    private final long stepsBefore = runState.communications();
    volatile boolean closed;

    Debt(int lender, long id, Fiber fiber, long bytes) {
      this.lender = lender;
      this.id = id;
      this.fiber = fiber;
      this.bytes = bytes;
    }

    @Override
    public boolean isClosed() {
      return closed;
    }

    @Override
    public void repay(Object answer) {
      byte[] value = GraphWriter.pure(answer, promise -> null);
      settle(message(MessageKind.REPAY).number(id).bytes(value), value.length);
    }

    @Override
    public void fail(WentWrong wrong) {
      MessageWriter out =
          message(MessageKind.DEFAULT).number(id).text(String.valueOf(wrong.getMessage()));
      fields.write(wrong.span(), out);
      settle(out, 0);
    }

    private void settle(MessageWriter message, long answerBytes) {
      synchronized (runState) {
        if (!closed) {
          peers.toNode(lender, message);
          appetite.digested(runState.communications() - stepsBefore, bytes + answerBytes);
          close(debt -> debt == this);
        }
      }
    }
  }
}
