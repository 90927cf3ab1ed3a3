package lampi.runtime.fused;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import lampi.runtime.value.Work;

/** A worker actor. It works until its desk is clear or more mail has come. */
final class Worker extends ExtensibleBehavior<Worker.Command> {
  sealed interface Command {}

  record Perform(List<Work> work) implements Command {}

  record Stop() implements Command {}

  private final Crew crew;
  private final Mailbox mailbox;
  private final Desk desk;

  private Worker(Crew crew, Mailbox mailbox) {
    this.crew = crew;
    this.mailbox = mailbox;
    this.desk = new Desk(crew, mailbox);
  }

  static Behavior<Command> create(Crew crew, Mailbox mailbox) {
    return new Worker(crew, mailbox);
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
    if (!(command instanceof Perform perform)) {
      return Behaviors.stopped();
    }
    mailbox.opened();
    if (desk.work(perform.work())) {
      mailbox.rest();
    }
    crew.site.release();
    return this;
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    if (signal instanceof PostStop) {
      crew.census.stopped();
    }
    return this;
  }
}
