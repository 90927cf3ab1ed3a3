package example;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lampi.Definitions;
import lampi.Encoding;
import lampi.Lampi;
import lampi.Language;
import lampi.LoadedFunctions;
import lampi.Program;
import lampi.ProgramReader;
import lampi.Relation;
import lampi.RunOptions;
import lampi.RunningProcess;
import lampi.Verdict;

/** Runs and checks programs, calls λ functions, and lets an actor talk to a π process. */
public final class Tour {
  private static final String PRICES =
      """
      cost {"item" = item, "count" = count} = count * price item;
      total orders = case orders of { [] -> 0; order :: rest -> cost order + total rest };
      """;

  private static final String ACCOUNT =
      """
      def Account(balance) = deposit(n). (changed<balance + n> | Account(balance + n));
      Account(0)
      """;

  /** A record goes into a program as a map. */
  public record Order(String item, int count) {}

  private Tour() {}

  public static void main(String[] arguments) {
    try (Lampi lampi = Lampi.create()) {
      runAndCheck(lampi);
      passValues(lampi);
      talkToAProcess(lampi);
    }
  }

  private static void runAndCheck(Lampi lampi) {
    Program square = Program.parse("(\\x. x * x) 7");
    System.out.println(lampi.run(square).join()); // prints 49

    Program endless = ProgramReader.create().importing("list").parse("nth 3 (from 10)");
    RunOptions lazily = RunOptions.create().encoding(Encoding.NEED).maxSteps(1_000_000);
    System.out.println(lampi.run(endless, lazily).join()); // prints 13

    Program identity = Program.parse("\\x. x");
    var trace = lampi.trace(identity, 1, 2, RunOptions.create());
    System.out.println(trace.join()); // prints [p<@1>, @1(@2, @3)]

    Verdict verdict = lampi.check(identity, Program.parse("\\x y. x y"), Relation.ETA).join();
    System.out.println(verdict.answer()); // prints YES
  }

  private static void passValues(Lampi lampi) {
    Program swap = Program.parse("\\[a, b]. [b, a]");
    Object swapped = lampi.run(swap, RunOptions.create().argument(List.of(1, "a"))).join().value();
    System.out.println(swapped); // prints [a, 1]

    Map<String, Integer> prices = Map.of("tea", 3, "cake", 5);
    Definitions definitions = ProgramReader.create().open().parseDefinitions(PRICES);
    RunOptions offering = RunOptions.create().function("price", prices::get);
    try (LoadedFunctions shop = lampi.load(definitions, offering)) {
      List<Order> orders = List.of(new Order("tea", 2), new Order("cake", 1));
      System.out.println(shop.call("total", orders)); // prints 11
    }
  }

  private static void talkToAProcess(Lampi lampi) {
    Program account = ProgramReader.create().language(Language.PI).parse(ACCOUNT);
    try (RunningProcess process = lampi.start(account)) {
      ActorSystem<Teller.Command> teller = ActorSystem.create(Teller.create(process), "bank");
      try {
        System.out.println(deposit(teller, 30)); // prints 30
        System.out.println(deposit(teller, 12)); // prints 42
      } finally {
        teller.terminate();
      }
    }
  }

  private static long deposit(ActorSystem<Teller.Command> teller, long amount) {
    return AskPattern.<Teller.Command, Long>ask(
            teller,
            replyTo -> new Teller.Deposit(amount, replyTo),
            Duration.ofSeconds(30),
            teller.scheduler())
        .toCompletableFuture()
        .join();
  }
}
