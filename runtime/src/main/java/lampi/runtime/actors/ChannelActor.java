package lampi.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Work;

/** The actor of one name. It receives the offers on that name, and matches outputs with inputs. */
final class ChannelActor extends ExtensibleBehavior<Work> {
  /** Stops an actor that has no name to serve. */
  static final Work RETIRE = new Work() {};

  private final ActorEngine engine;
  private final ActorThreadRunner runner;

  private ChannelActor(ActorEngine engine, ActorThreadRunner runner) {
    this.engine = engine;
    this.runner = runner;
  }

  static Behavior<Work> create(ActorEngine engine) {
    return Behaviors.setup(
        context -> new ChannelActor(engine, new ActorThreadRunner(engine, context)));
  }

  @Override
  public Behavior<Work> receive(TypedActorContext<Work> context, Work message) {
    if (!(message instanceof ChannelMessage offer)) {
      return Behaviors.stopped();
    }
    RunState state = engine.state;
    try {
      if (state.isOpen()) {
        runner.match(offer);
      } else {
        state.park(offer);
      }
    } catch (RuntimeException | VirtualMachineError e) {
      state.fail(e);
    }
    state.release();
    return this;
  }

  @Override
  public Behavior<Work> receiveSignal(TypedActorContext<Work> context, Signal signal) {
    if (signal instanceof PostStop) {
      engine.actors.stopped();
    }
    return this;
  }
}
