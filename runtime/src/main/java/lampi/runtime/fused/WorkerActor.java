package lampi.runtime.fused;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import lampi.runtime.value.Work;

/** A worker actor. It works until its queue is clear or more mail has come. */
final class WorkerActor extends ExtensibleBehavior<WorkerActor.Command> {
  sealed interface Command {}

  record Perform(List<Work> work) implements Command {}

  record Stop() implements Command {}

  private final FusedEngine engine;
  private final WorkerMailbox handle;
  private final WorkerScheduler scheduler;

  private WorkerActor(FusedEngine engine, WorkerMailbox handle) {
    this.engine = engine;
    this.handle = handle;
    this.scheduler = handle.start();
  }

  static Behavior<Command> create(FusedEngine engine, WorkerMailbox handle) {
    return new WorkerActor(engine, handle);
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
    if (!(command instanceof Perform perform)) {
      return Behaviors.stopped();
    }
    handle.opened();
    scheduler.work(perform.work());
    engine.state.release();
    return this;
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    if (signal instanceof PostStop) {
      engine.actors.stopped();
    }
    return this;
  }
}
