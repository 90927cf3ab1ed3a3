package lampi.runtime.fused;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The handle of a worker that is an actor. The actor starts when it first gets work. */
final class WorkerMailbox extends WorkerHandle {
  private static final Props DISPATCHER =
      Props.empty().withDispatcherFromConfig("lampi.runtime.worker-dispatcher");

  private final ActorSystem<?> system;
  private final String name;
  private final AtomicInteger unread = new AtomicInteger();
  private @Nullable ActorRef<WorkerActor.Command> actor;
  private boolean closed;

  WorkerMailbox(FusedEngine engine, int number, ActorSystem<?> system, String name) {
    super(engine, number);
    this.system = system;
    this.name = name;
  }

  @Override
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

  @Override
  synchronized void close() {
    if (actor != null && !closed) {
      actor.tell(new WorkerActor.Stop());
    }
    closed = true;
  }

  @Override
  boolean hasMail() {
    return unread.get() > 0;
  }

  /** The worker has opened a message. */
  void opened() {
    claim();
    unread.decrementAndGet();
  }
}
