package example;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Flow;
import lampi.ProcessOutput;
import lampi.RunningProcess;

/**
 * An actor in front of a π process. It sends each deposit to the process, and passes on the balance
 * that the process outputs. It asks for one output at a time, so its mailbox cannot overflow.
 */
final class Teller {
  sealed interface Command {}

  record Deposit(long amount, ActorRef<Long> replyTo) implements Command {}

  private record Changed(long balance, Flow.Subscription subscription) implements Command {}

  private record Ended() implements Command {}

  private Teller() {}

  static Behavior<Command> create(RunningProcess account) {
    return Behaviors.setup(
        context -> {
          account.outputs().subscribe(new Forwarder(context.getSelf()));
          Queue<ActorRef<Long>> waiting = new ArrayDeque<>();
          return Behaviors.receive(Command.class)
              .onMessage(
                  Deposit.class,
                  deposit -> {
                    waiting.add(deposit.replyTo());
                    account.send("deposit", deposit.amount());
                    return Behaviors.same();
                  })
              .onMessage(
                  Changed.class,
                  changed -> {
                    waiting.remove().tell(changed.balance());
                    changed.subscription().request(1);
                    return Behaviors.same();
                  })
              .onMessage(Ended.class, ended -> Behaviors.stopped())
              .build();
        });
  }

  /** Turns the outputs of the process into messages to the actor. */
  private static final class Forwarder implements Flow.Subscriber<ProcessOutput> {
    private final ActorRef<Command> teller;
    private Flow.Subscription subscription;

    Forwarder(ActorRef<Command> teller) {
      this.teller = teller;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      subscription.request(1);
    }

    @Override
    public void onNext(ProcessOutput output) {
      teller.tell(new Changed((Long) output.values().get(0), subscription));
    }

    @Override
    public void onError(Throwable error) {
      System.err.println(error.getMessage());
      teller.tell(new Ended());
    }

    @Override
    public void onComplete() {
      teller.tell(new Ended());
    }
  }
}
