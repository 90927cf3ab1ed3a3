package lampi.runtime.fused;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** A worker as others see it: its address, whether it is idle, and whether it has unread mail. */
final class WorkerHandle {
  private static final Props DISPATCHER =
      Props.empty().withDispatcherFromConfig("lampi.runtime.worker-dispatcher");

  final int number;
  private final FusedEngine engine;
  private final ActorSystem<?> system;
  private final String name;
  private final AtomicInteger idleWorkers;
  private final AtomicBoolean idle = new AtomicBoolean();
  private final AtomicInteger unread = new AtomicInteger();

  private @Nullable ActorRef<WorkerActor.Command> actor;
  private boolean closed;

  WorkerHandle(
      FusedEngine engine,
      ActorSystem<?> system,
      String name,
      int number,
      AtomicInteger idleWorkers) {
    this.engine = engine;
    this.system = system;
    this.name = name;
    this.number = number;
    this.idleWorkers = idleWorkers;
    rest();
  }

  synchronized void post(List<Work> work) {
    if (closed) {
      return;
    }
    if (actor == null) {
      engine.actors.started();
      actor = system.systemActorOf(WorkerActor.create(engine, this), name, DISPATCHER);
    }
    engine.state.hold();
    actor.tell(new WorkerActor.Perform(work));
    // Counted afterwards, so that a worker that sees the count finds the message in its mailbox.
    unread.incrementAndGet();
  }

  synchronized void close() {
    if (actor != null && !closed) {
      actor.tell(new WorkerActor.Stop());
    }
    closed = true;
  }

  boolean hasMail() {
    return unread.get() > 0;
  }

  /** The worker has opened a message. */
  void opened() {
    claim();
    unread.decrementAndGet();
  }

  /** The worker has nothing to do. */
  void rest() {
    if (idle.compareAndSet(false, true)) {
      idleWorkers.incrementAndGet();
    }
  }

  boolean isIdle() {
    return idle.get();
  }

  /** Whether the worker was idle. If so, the caller is to give it work. */
  boolean claim() {
    boolean claimed = idle.get() && idle.compareAndSet(true, false);
    if (claimed) {
      idleWorkers.decrementAndGet();
    }
    return claimed;
  }
}
