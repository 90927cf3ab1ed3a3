package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import lampi.runtime.machine.Agent;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.Unfolding;
import lampi.runtime.threads.Lanes;
import lampi.runtime.value.Work;
import lampi.runtime.value.Wrong;

/** How any actor of this engine does the machine's work: every offer is a message. */
final class Courier implements Agent {
  private final ActorEngine engine;
  private final Site site;
  private final ActorContext<?> context;

  /** How many offers the thread that is being unfolded has made. */
  private int offers;

  Courier(ActorEngine engine, ActorContext<?> context) {
    this.engine = engine;
    this.site = engine.site;
    this.context = context;
  }

  @Override
  public void deliver(Offer offer) {
    offers++;
    ActorRef<Work> actor = Roll.actorOf((Channel) offer.subject);
    if (actor == null) {
      engine.submit(List.of(offer));
    } else {
      site.hold();
      actor.tell(offer);
    }
  }

  @Override
  public void release(Work task) {
    offers = 0;
    try {
      Unfolding.unfold((Task) task, site, this);
    } catch (Wrong wrong) {
      site.fail(wrong);
    }
  }

  @Override
  public void handle(Task body) {
    site.hold();
    engine.census.started();
    context.spawnAnonymous(Handler.create(engine, body), ActorEngine.DISPATCHER);
  }

  @Override
  public void postpone(Task task) {
    engine.submit(List.of(new Nursery.Delayed(task, offers)));
  }

  @Override
  public boolean spend() {
    int granted = site.grant(1);
    site.account(granted, 0);
    return granted == 1;
  }

  @Override
  public int number() {
    return Lanes.number();
  }
}
