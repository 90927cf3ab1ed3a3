package lampi;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

/** Akka never collects an actor, so the engine that makes one for each name has to. */
class LiveActorsTest {
  private static final String LOOP =
      "loop n f = if n == 0 then f 0 else loop (n - 1) (\\x. x + n); loop %d (\\x. x)";
  private static final RunOptions ON_ACTORS = RunOptions.create().engine(Engine.ACTORS);

  @Test
  void theirNumberStaysFlatInALoopAndFallsBackAfterIt() throws InterruptedException {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "counted");
    try (Lampi lampi = Lampi.on(system)) {
      long shortLoop = peakActors(lampi, 10_000);
      long longLoop = peakActors(lampi, 100_000);
      assertThat(longLoop).isBetween(1L, 2 * shortLoop).isLessThan(100_000 / 4);

      awaitActors(system, false);

      Run endless = lampi.run(Program.parse(LOOP.formatted(Integer.MAX_VALUE)), ON_ACTORS);
      awaitActors(system, true);
      endless.stop();
      awaitActors(system, false);
    } finally {
      system.terminate();
    }
  }

  /** Goes by Akka's own tree, and not by the engine's count. */
  private static void awaitActors(ActorSystem<?> system, boolean any) throws InterruptedException {
    while (system.printTree().contains("lampi-run") != any) {
      Thread.sleep(10);
    }
  }

  private static long peakActors(Lampi lampi, int rounds) {
    Program loop = Program.parse(LOOP.formatted(rounds));
    Result result = lampi.run(loop, ON_ACTORS).join();
    assertThat(result.output()).isEqualTo("1\n");
    return result.counters().get("peak actors");
  }
}
