package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.List;
import java.util.Map;
import lampi.runtime.machine.Census;
import lampi.runtime.machine.Engine;
import lampi.runtime.machine.Marking;
import lampi.runtime.machine.Site;
import lampi.runtime.value.Work;

/** The {@code actors} engine, for one run on one node. */
public final class ActorEngine implements Engine {
  static final Props DISPATCHER =
      Props.empty().withDispatcherFromConfig("lampi.runtime.channel-dispatcher");

  final Site site;
  final Census census = new Census();
  final Roll roll = new Roll();
  private final ActorRef<Nursery.Command> nursery;

  /** Starts the run's nursery under a name that no other actor of the system has. */
  public ActorEngine(Site site, ActorSystem<?> system, String name) {
    this.site = site;
    census.started();
    nursery = system.systemActorOf(Nursery.create(this), name, DISPATCHER);
  }

  @Override
  public void submit(List<Work> work) {
    site.hold();
    nursery.tell(new Nursery.Start(work));
  }

  @Override
  public void sweep(Marking marking) {
    roll.sweep(marking);
  }

  @Override
  public Map<String, Long> counters() {
    Map<String, Long> counters = census.counters();
    counters.put(LIVE_CHANNELS, (long) roll.size());
    return counters;
  }

  @Override
  public void close() {
    nursery.tell(new Nursery.Stop());
    census.awaitNone();
  }
}
