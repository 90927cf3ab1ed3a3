package lampi.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import lampi.runtime.machine.Task;

/** One copy of a replicated input's body. It makes its offers, and stops. */
final class Handler {
  private Handler() {}

  static Behavior<Void> create(ActorEngine engine, Task body) {
    return Behaviors.setup(
        context -> {
          try {
            new Courier(engine, context).release(body);
          } catch (RuntimeException | VirtualMachineError e) {
            engine.site.fail(e);
          }
          engine.census.stopped();
          engine.site.release();
          return Behaviors.stopped();
        });
  }
}
