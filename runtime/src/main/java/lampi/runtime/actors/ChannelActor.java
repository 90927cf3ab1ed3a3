package lampi.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import lampi.runtime.machine.Meeting;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.value.Work;

/** The actor of one name. Its messages are the offers on that name, which it pairs off. */
final class ChannelActor extends ExtensibleBehavior<Work> {
  /** Stops an actor that has no name to serve. */
  static final Work RETIRE = new Work() {};

  private final ActorEngine engine;
  private final Meeting meeting;

  private ChannelActor(ActorEngine engine, Meeting meeting) {
    this.engine = engine;
    this.meeting = meeting;
  }

  static Behavior<Work> create(ActorEngine engine) {
    return Behaviors.setup(
        context ->
            new ChannelActor(engine, new Meeting(engine.site, new Courier(engine, context))));
  }

  @Override
  public Behavior<Work> receive(TypedActorContext<Work> context, Work message) {
    if (!(message instanceof Offer offer)) {
      return Behaviors.stopped();
    }
    Site site = engine.site;
    try {
      if (site.isOpen()) {
        meeting.meet(offer);
      } else {
        site.park(offer);
      }
    } catch (RuntimeException | VirtualMachineError e) {
      site.fail(e);
    }
    site.release();
    return this;
  }

  @Override
  public Behavior<Work> receiveSignal(TypedActorContext<Work> context, Signal signal) {
    if (signal instanceof PostStop) {
      engine.census.stopped();
    }
    return this;
  }
}
