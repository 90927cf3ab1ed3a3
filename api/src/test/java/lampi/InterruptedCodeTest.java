package lampi;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.RandomTerms;
import lampi.runtime.LocalRunner;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiled code that is stopped every few steps does just what the interpreter does in one go. */
class InterruptedCodeTest {
  private static final int PROGRAMS = 40 * Integer.getInteger("lampi.fuzz", 1);
  private static final SessionOptions OPTIONS =
      new SessionOptions(SessionOptions.Engine.FUSED, 1, SessionOptions.Context.FUNCTIONAL, false);

  private static final LocalRunner INTERPRETING = host(Long.MAX_VALUE);
  private static final LocalRunner COMPILING = host(0);

  private static LocalRunner host(long compileAfter) {
    return LocalRunner.start(
        ConfigFactory.parseString("lampi.runtime.compile-after = " + compileAfter));
  }

  @AfterAll
  static void stopTheActors() {
    INTERPRETING.close();
    COMPILING.close();
  }

  @ParameterizedTest
  @CsvSource({"MILNER, LEFT", "OPTIMISED, PARALLEL", "NAME, LEFT", "NEED, LEFT", "NEED, PARALLEL"})
  void theAnswerAndTheStepsAreTheSame(EncodingKind encoding, EvaluationOrder order) {
    int interrupted = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      PiProgram program =
          Encoder.encode(new RandomTerms(seed).program(80), encoding, order).program();
      Random random = new Random(seed);
      AtomicInteger slices = new AtomicInteger();
      LongSupplier few =
          () -> {
            slices.incrementAndGet();
            return 1L + random.nextInt(6);
          };
      assertThat(run(COMPILING, program, few))
          .as("seed %d", seed)
          .isEqualTo(run(INTERPRETING, program, () -> Long.MAX_VALUE));
      interrupted += slices.get() > 1 ? 1 : 0;
    }
    assertThat(interrupted).as("runs that were stopped").isGreaterThan(PROGRAMS / 4);
  }

  private static List<Object> run(LocalRunner host, PiProgram program, LongSupplier steps) {
    List<Object> seen = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void received(Message message) {
            seen.addAll(message.values());
          }
        };
    try (Session session = host.start(program, OPTIONS, observer)) {
      Outcome outcome;
      do {
        outcome = session.settle(steps.getAsLong());
      } while (outcome instanceof Outcome.OutOfSteps);
      assertThat(seen).hasSize(1);
      return List.of(seen, outcome, session.statistics().communications());
    }
  }
}
