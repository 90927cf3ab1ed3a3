package lampi.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import lampi.runtime.value.Work;

/** One copy of a replicated input's body. It makes its offers, and stops. */
final class HandlerActor {
  private HandlerActor() {}

  static Behavior<Void> create(ActorEngine engine, Work body) {
    return Behaviors.setup(
        context -> {
          try {
            new ActorThreadRunner(engine, context).run(body);
          } catch (RuntimeException | VirtualMachineError e) {
            engine.state.fail(e);
          }
          engine.actors.stopped();
          engine.state.release();
          return Behaviors.stopped();
        });
  }
}
