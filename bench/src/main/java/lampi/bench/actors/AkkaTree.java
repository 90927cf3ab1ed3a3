package lampi.bench.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;

/**
 * Builds a tree of actors with a million leaves, several times. Each actor stops once it reports.
 */
final class AkkaTree {

  private AkkaTree() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    root.spawnAnonymous(repeat(size, 0, result));
  }

  private static Behavior<Long> repeat(long left, long total, ActorRef<Long> result) {
    if (left == 0) {
      result.tell(total);
      return Behaviors.empty();
    }
    return Behaviors.setup(
        context -> {
          context.spawnAnonymous(node(0, 1_000_000, context.getSelf()));
          return Behaviors.receiveMessage(part -> repeat(left - 1, total + part, result));
        });
  }

  private static Behavior<Long> node(long first, long leaves, ActorRef<Long> parent) {
    return Behaviors.setup(
        context -> {
          if (leaves == 1) {
            parent.tell(first);
            return Behaviors.stopped();
          }
          long each = leaves / 10;
          for (int i = 0; i < 10; i++) {
            context.spawnAnonymous(node(first + i * each, each, context.getSelf()));
          }
          return collect(10, 0, parent);
        });
  }

  private static Behavior<Long> collect(int left, long total, ActorRef<Long> parent) {
    if (left == 0) {
      parent.tell(total);
      return Behaviors.stopped();
    }
    return Behaviors.receiveMessage(part -> collect(left - 1, total + part, parent));
  }
}
