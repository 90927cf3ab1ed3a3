package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.List;
import java.util.Map;
import lampi.runtime.machine.ActorCounter;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Work;

/** The {@code actors} engine, for one run on one node. */
public final class ActorEngine implements RunEngine {
  static final Props DISPATCHER =
      Props.empty().withDispatcherFromConfig("lampi.runtime.channel-dispatcher");

  final RunState state;
  final ActorCounter actors = new ActorCounter();
  final ChannelActorPool pool = new ChannelActorPool();
  private final ActorRef<RunSupervisor.Command> supervisor;

  /** Starts the run's supervisor under a name that no other actor of the system has. */
  public ActorEngine(RunState state, ActorSystem<?> system, String name) {
    this.state = state;
    actors.started();
    supervisor = system.systemActorOf(RunSupervisor.create(this), name, DISPATCHER);
  }

  @Override
  public void submit(List<Work> work) {
    state.hold();
    supervisor.tell(new RunSupervisor.Start(work));
  }

  @Override
  public void sweep(ChannelMarker marker) {
    pool.sweep(marker);
  }

  @Override
  public Map<String, Long> counters() {
    Map<String, Long> counters = actors.counters();
    counters.put(LIVE_CHANNELS, (long) pool.size());
    return counters;
  }

  @Override
  public void close() {
    supervisor.tell(new RunSupervisor.Stop());
    actors.awaitNone();
  }
}
