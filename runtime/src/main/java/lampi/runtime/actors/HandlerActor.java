package lampi.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import lampi.runtime.value.Work;

/**
 * An actor that runs one copy of a replicated input's body. It sends its offers, and then stops.
 */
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
