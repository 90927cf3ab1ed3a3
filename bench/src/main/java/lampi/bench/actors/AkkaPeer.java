package lampi.bench.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs one program, given its name and size, and prints its checksum as lampi would. */
public final class AkkaPeer {
  /** Starts the actors of a program, one of which sends the checksum to {@code result}. */
  private interface Starter {
    void start(ActorContext<?> root, long size, ActorRef<Long> result);
  }

  /** The dispatcher is tuned for throughput: a thread for each core, and long turns for actors. */
  private static final String SETTINGS =
      """
      akka.loglevel = OFF
      akka.stdout-loglevel = OFF
      akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
      akka.actor.default-dispatcher.throughput = 1024
      akka.actor.default-dispatcher.fork-join-executor.parallelism-min = 1
      akka.actor.default-dispatcher.fork-join-executor.parallelism-factor = 1
      """;

  private AkkaPeer() {}

  public static void main(String[] arguments) {
    Starter program = program(arguments[0]);
    long size = Long.parseLong(arguments[1]);
    Behavior<Long> guardian =
        Behaviors.setup(
            root -> {
              program.start(root, size, root.getSelf());
              return Behaviors.receiveMessage(
                  checksum -> {
                    System.out.println("p<" + checksum + ">");
                    System.exit(0);
                    return Behaviors.stopped();
                  });
            });
    ActorSystem.create(guardian, "peer", ConfigFactory.parseString(SETTINGS));
  }

  private static Starter program(String name) {
    return switch (name) {
      case "pingpong" -> (root, size, result) -> AkkaRing.start(root, 1, size, result);
      case "ring" -> (root, size, result) -> AkkaRing.start(root, 100, size, result);
      case "counting" -> AkkaCounting::start;
      case "forkjoin" -> AkkaForkJoin::start;
      case "alltoall" -> AkkaAllToAll::start;
      case "chameneos" -> AkkaChameneos::start;
      case "philosophers" -> AkkaPhilosophers::start;
      case "buffer" -> AkkaBuffer::start;
      case "sieve" -> AkkaSieve::start;
      case "bank" -> AkkaBank::start;
      case "queue" -> AkkaWorkQueue::start;
      case "servers" -> AkkaServers::start;
      case "tree" -> AkkaTree::start;
      default -> throw new IllegalArgumentException("no program is called " + name);
    };
  }

  /**
   * Starts an actor that gives each message to one mutable object. Unlike a behaviour that returns
   * its next state, this allocates nothing for each message.
   */
  static <T> ActorRef<T> spawn(
      ActorContext<?> parent, Function<ActorContext<T>, Consumer<T>> create) {
    return parent.spawnAnonymous(
        Behaviors.<T>setup(
            context -> {
              Consumer<T> actor = create.apply(context);
              return Behaviors.receiveMessage(
                  message -> {
                    actor.accept(message);
                    return Behaviors.same();
                  });
            }));
  }

  /** Starts an actor that receives {@code count} numbers and sends on their sum. */
  static ActorRef<Long> sum(ActorContext<?> parent, long count, ActorRef<Long> result) {
    return spawn(parent, context -> new Adder(count, result));
  }

  private static final class Adder implements Consumer<Long> {
    private long left;
    private final ActorRef<Long> result;
    private long total;

    Adder(long left, ActorRef<Long> result) {
      this.left = left;
      this.result = result;
    }

    @Override
    public void accept(Long part) {
      total += part;
      if (--left == 0) {
        result.tell(total);
      }
    }
  }
}
