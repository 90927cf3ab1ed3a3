package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.ThreadRunner;
import lampi.runtime.routine.Fiber;
import lampi.runtime.threads.AffinityExecutor;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;

/** Runs threads for one actor of this engine. Every offer is a message to a channel's actor. */
final class ActorThreadRunner extends ThreadRunner {
  private final ActorEngine engine;
  private final ActorContext<?> context;

  ActorThreadRunner(ActorEngine engine, ActorContext<?> context) {
    super(engine.state);
    this.engine = engine;
    this.context = context;
  }

  @Override
  protected boolean acquire(Channel channel) {
    return false;
  }

  @Override
  protected void deliver(ChannelMessage work) {
    ActorRef<Work> actor = ChannelActorPool.actorOf((Channel) work.subject());
    if (actor == null) {
      engine.submit(List.of(work));
    } else {
      state.hold();
      actor.tell(work);
    }
  }

  /**
   * Runs a released thread at once, in the current actor. That is safe because the thread only
   * sends its offers as messages, and touches no channel itself.
   */
  @Override
  protected void schedule(Work thread) {
    if (thread instanceof Fiber) {
      postpone(thread, 0);
    } else {
      run(thread);
    }
  }

  void run(Work thread) {
    try {
      runProcess(thread);
    } catch (WentWrong wrong) {
      forgetUnwinding();
      state.fail(wrong);
    }
  }

  @Override
  protected void scheduleHandler(Work body) {
    state.hold();
    engine.actors.started();
    context.spawnAnonymous(HandlerActor.create(engine, body), ActorEngine.DISPATCHER);
  }

  @Override
  protected void postpone(Work thread, int load) {
    engine.submit(List.of(new RunSupervisor.Delayed(thread, load)));
  }

  @Override
  protected boolean spend() {
    int granted = state.grant(1);
    state.account(granted, 0);
    return granted == 1;
  }

  @Override
  protected boolean charge() {
    return state.grant(1) == 1;
  }

  @Override
  protected boolean refuel() {
    throw new IllegalStateException("this engine runs no functions");
  }

  @Override
  protected int number() {
    return AffinityExecutor.number();
  }
}
