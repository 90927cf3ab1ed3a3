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
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.machine.Task;
import lampi.runtime.value.Work;

/** The parent of a run's actors. It starts work from outside, and gives a new name its actor. */
final class Nursery extends ExtensibleBehavior<Nursery.Command> {
  sealed interface Command {}

  record Start(List<Work> work) implements Command {}

  record Stop() implements Command {}

  /**
   * A thread that goes to the back of the mailbox so many times before it goes on. It waits once
   * for each offer that it has just made, so that it cannot flood the actors of its channels.
   */
  record Delayed(Task task, int times) implements Work {}

  private final ActorEngine engine;
  private final Site site;
  private final ActorContext<Command> context;
  private final Courier courier;

  private Nursery(ActorEngine engine, ActorContext<Command> context) {
    this.engine = engine;
    this.site = engine.site;
    this.context = context;
    this.courier = new Courier(engine, context);
  }

  static Behavior<Command> create(ActorEngine engine) {
    return Behaviors.setup(context -> new Nursery(engine, context));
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
      site.fail(e);
    }
    site.release();
    return this;
  }

  private void start(Work work) {
    if (work instanceof Delayed it && it.times() > 0 && site.isOpen()) {
      engine.submit(List.of(new Delayed(it.task(), it.times() - 1)));
    } else if (work instanceof Delayed it) {
      start(it.task());
    } else if (!site.isOpen()) {
      site.park(work);
    } else if (work instanceof Offer offer) {
      Channel channel = (Channel) offer.subject;
      if (channel.owner == Channel.HERE && channel.actor == null) {
        enrol(channel);
      }
      site.route(offer, courier);
    } else {
      courier.release(work);
    }
  }

  private void enrol(Channel channel) {
    ActorRef<Work> actor = engine.roll.takeSpare();
    if (actor == null) {
      engine.census.started();
      actor = context.spawnAnonymous(ChannelActor.create(engine), ActorEngine.DISPATCHER);
    }
    if (engine.roll.enrol(channel, actor)) {
      site.collectSoon();
    }
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> unused, Signal signal) {
    if (signal instanceof PostStop) {
      engine.census.stopped();
    }
    return this;
  }
}
