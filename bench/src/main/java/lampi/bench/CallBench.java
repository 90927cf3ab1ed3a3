package lampi.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import lampi.Definitions;
import lampi.Lampi;
import lampi.LoadedFunctions;

/** Compares a warm call of a λ function from Java with a round trip by Akka's {@code ask}. */
final class CallBench {
  private static final int CALLS_PER_ROUND = 20_000;
  private static final int WARMING_ROUNDS = 5;
  private static final int MEASURED_ROUNDS = 11;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private record Increment(long n, ActorRef<Long> replyTo) {}

  private CallBench() {}

  static void run() {

    ActorSystem<Increment> system =
        ActorSystem.create(
            Behaviors.receiveMessage(
                request -> {
                  request.replyTo().tell(request.n() + 1);
                  return Behaviors.same();
                }),
            "calls",
            ConfigFactory.parseString(
                "akka { loglevel = OFF, stdout-loglevel = OFF, use-slf4j = off }"));
    try (Lampi lampi = Lampi.on(system);
        LoadedFunctions loaded = lampi.load(Definitions.parse("next n = n + 1;"))) {
      RatioTable table =
          new RatioTable("A call from Java", "call", "ask", "lampi", "lampi ÷ ask (at most 2)");
      compare(table, "`next n = n + 1`", system, loaded);
      compare(table, "the same with a timeout", system, loaded.withTimeout(PATIENCE));
    } finally {
      system.terminate();
    }
  }

  /** The two take turns, so that other load on the machine weighs on both alike. */
  private static void compare(
      RatioTable table, String label, ActorSystem<Increment> system, LoadedFunctions loaded) {
    List<Double> asks = new ArrayList<>();
    List<Double> calls = new ArrayList<>();
    for (int round = -WARMING_ROUNDS; round < MEASURED_ROUNDS; round++) {
      double ask = microsEach(n -> ask(system, n));
      double call = microsEach(n -> (Long) Objects.requireNonNull(loaded.call("next", n)));
      if (round >= 0) {
        asks.add(ask);
        calls.add(call);
      }
    }
    double ask = Measure.median(asks);
    double call = Measure.median(calls);
    table.row(label, micros(ask), micros(call), RatioTable.atMost(2, call / ask));
  }

  private static long ask(ActorSystem<Increment> system, long n) {
    return AskPattern.<Increment, Long>ask(
            system, replyTo -> new Increment(n, replyTo), PATIENCE, system.scheduler())
        .toCompletableFuture()
        .join();
  }

  private static double microsEach(LongUnaryOperator next) {
    long start = System.nanoTime();
    long n = 0;
    for (int i = 0; i < CALLS_PER_ROUND; i++) {
      n = next.applyAsLong(n);
    }
    if (n != CALLS_PER_ROUND) {
      throw new IllegalStateException("the calls counted to " + n);
    }
    return Measurement.secondsSince(start) * 1e6 / CALLS_PER_ROUND;
  }

  private static String micros(double time) {
    return String.format(Locale.ROOT, "%.1f µs", time);
  }
}
