package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The owners of a hundred accounts each make transfers to the next account. */
final class AkkaBank {

  private sealed interface Command {}

  private record Debit(long amount, ActorRef<Command> payee, ActorRef<Confirmed> owner)
      implements Command {}

  private record Credit(long amount, ActorRef<Confirmed> owner) implements Command {}

  private record Audit(ActorRef<Long> replyTo) implements Command {}

  private enum Confirmed {
    INSTANCE
  }

  private AkkaBank() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    List<ActorRef<Command>> accounts = new ArrayList<>();
    for (int i = 1; i <= 100; i++) {
      int id = i;
      accounts.add(spawn(root, context -> new Account(id, 100 * size)));
    }
    Audit audit = new Audit(sum(root, 100, result));
    ActorRef<Long> auditor =
        spawn(root, context -> owners -> accounts.forEach(account -> account.tell(audit)));
    ActorRef<Long> finished = sum(root, 100, auditor);
    for (int i = 1; i <= 100; i++) {
      int id = i;
      ActorRef<Command> account = accounts.get(id - 1);
      ActorRef<Command> payee = accounts.get(id % 100);
      ActorRef<Confirmed> owner =
          spawn(root, context -> new Owner(id, size, context.getSelf(), account, payee, finished));
      // An owner makes a transfer after each confirmation, so this one starts it.
      owner.tell(Confirmed.INSTANCE);
    }
  }

  private static final class Account implements Consumer<Command> {
    private final int id;
    private long balance;

    Account(int id, long balance) {
      this.id = id;
      this.balance = balance;
    }

    @Override
    public void accept(Command command) {
      if (command instanceof Debit debit) {
        balance -= debit.amount();
        debit.payee().tell(new Credit(debit.amount(), debit.owner()));
      } else if (command instanceof Credit credit) {
        balance += credit.amount();
        credit.owner().tell(Confirmed.INSTANCE);
      } else if (command instanceof Audit audit) {
        audit.replyTo().tell(id * balance);
      }
    }
  }

  private static final class Owner implements Consumer<Confirmed> {
    private final int id;
    private long left;
    private final ActorRef<Confirmed> self;
    private final ActorRef<Command> account;
    private final ActorRef<Command> payee;
    private final ActorRef<Long> finished;

    Owner(
        int id,
        long left,
        ActorRef<Confirmed> self,
        ActorRef<Command> account,
        ActorRef<Command> payee,
        ActorRef<Long> finished) {
      this.id = id;
      this.left = left;
      this.self = self;
      this.account = account;
      this.payee = payee;
      this.finished = finished;
    }

    @Override
    public void accept(Confirmed confirmed) {
      if (left == 0) {
        finished.tell(1L);
      } else {
        account.tell(new Debit(id * left % 97, payee, self));
        left--;
      }
    }
  }
}
