package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Work;

/** The parent of a run's actors. It starts work from outside, and gives a new name its actor. */
final class RunSupervisor extends ExtensibleBehavior<RunSupervisor.Command> {
  sealed interface Command {}

  record Start(List<Work> work) implements Command {}

  record Stop() implements Command {}

  /**
   * A thread that is put at the back of the mailbox {@code times} times before it continues. It
   * waits once for each offer that it has just made, so that it cannot flood its channels' actors.
   */
  record Delayed(Work thread, int times) implements Work {}

  private final ActorEngine engine;
  private final RunState state;
  private final ActorContext<Command> context;
  private final ActorThreadRunner runner;

  private RunSupervisor(ActorEngine engine, ActorContext<Command> context) {
    this.engine = engine;
    this.state = engine.state;
    this.context = context;
    this.runner = new ActorThreadRunner(engine, context);
  }

  static Behavior<Command> create(ActorEngine engine) {
    return Behaviors.setup(context -> new RunSupervisor(engine, context));
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> unused, Command command) {
    if (!(command instanceof Start start)) {
      return Behaviors.stopped();
    }
    try {
      for (Work work : start.work()) {
        start(work);
      }
    } catch (RuntimeException | VirtualMachineError e) {
      state.fail(e);
    }
    state.release();
    return this;
  }

  private void start(Work work) {
    if (work instanceof Delayed it && it.times() > 0 && state.isOpen()) {
      engine.submit(List.of(new Delayed(it.thread(), it.times() - 1)));
    } else if (work instanceof Delayed it) {
      start(it.thread());
    } else if (!state.isOpen()) {
      state.park(work);
    } else if (work instanceof ChannelMessage offer) {
      Channel channel = (Channel) offer.subject();
      if (channel.holder() == null && (channel.isHere() || channel.server() != null)) {
        assign(channel);
      }
      runner.route(offer);
    } else {
      runner.run(work);
    }
  }

  private void assign(Channel channel) {
    ActorRef<Work> actor = engine.pool.takeSpare();
    if (actor == null) {
      engine.actors.started();
      actor = context.spawnAnonymous(ChannelActor.create(engine), ActorEngine.DISPATCHER);
    }
    if (engine.pool.assign(channel, actor)) {
      state.collectSoon();
    }
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> unused, Signal signal) {
    if (signal instanceof PostStop) {
      engine.actors.stopped();
    }
    return this;
  }
}
