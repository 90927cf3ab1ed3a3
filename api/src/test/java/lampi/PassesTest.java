package lampi;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiProgram;
import lampi.compiler.Pass;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.RandomTerms;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.runtime.LocalRunner;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * With any one pass left out, or none, the interpreter and compiled code both give what the
 * reference evaluator gives: the same value, or a fault at the same place.
 */
class PassesTest {
  private static final int PROGRAMS = 16 * Integer.getInteger("lampi.fuzz", 1);
  private static final long REFERENCE_STEPS = 200_000;

  /** At the end of each slice the stack unwinds, wherever the program is. */
  private static final long STEPS_PER_SLICE = 13;

  /** The last one goes back and forth between interpreted and compiled routines. */
  private static final List<LocalRunner> RUNNERS =
      List.of(runner(0), runner(1_000_000_000), runner(3));

  private static LocalRunner runner(long compileAfter) {
    return LocalRunner.start(
        ConfigFactory.parseString("lampi.runtime.compile-after = " + compileAfter));
  }

  @AfterAll
  static void stopTheActors() {
    RUNNERS.forEach(LocalRunner::close);
  }

  static Stream<List<Pass>> omissions() {
    return Stream.concat(Stream.of(List.of()), Arrays.stream(Pass.values()).map(List::of));
  }

  @ParameterizedTest
  @MethodSource("omissions")
  void aProgramEndsAsTheReferenceDoes(List<Pass> omitted) {
    int compared = 0;
    for (int i = 0; i < PROGRAMS; i++) {
      long seed = (long) omitted.toString().hashCode() << 20 | i;
      String text =
          i % 4 == 0
              ? LambdaPrinter.print(new RandomTerms(seed).faultyProgram(60))
              : ClosurePrograms.text(seed);
      Term term = Program.parse(text).loaded().term();
      EncodingKind encoding = i % 3 == 0 ? EncodingKind.NEED : EncodingKind.MILNER;
      String expected = describe(Evaluator.evaluate(term, encoding.strategy(), REFERENCE_STEPS));
      if (expected != null) {
        PiProgram process = Encoder.encode(term, encoding, EvaluationOrder.LEFT).program();
        for (LocalRunner runner : RUNNERS) {
          assertThat(run(runner.without(omitted.toArray(new Pass[0])), process))
              .as("by %s: %s", encoding, text)
              .isEqualTo(expected);
        }
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(PROGRAMS / 2);
  }

  private static String describe(EvaluationResult result) {
    if (result instanceof EvaluationResult.Wrong wrong) {
      return "wrong at " + wrong.span().place();
    }
    return result instanceof EvaluationResult.Finished end && end.term() instanceof Term.Literal it
        ? it.datum().toString()
        : null;
  }

  private static String run(LocalRunner runner, PiProgram process) {
    List<String> answers = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void received(Message message) {
            answers.add(((Value.Data) message.values().get(0)).datum().toString());
          }
        };
    SessionOptions options =
        new SessionOptions(
            SessionOptions.Engine.FUSED, 2, SessionOptions.Context.FUNCTIONAL, false);
    try (Session session = runner.start(process, options, observer)) {
      Outcome end = session.settle(STEPS_PER_SLICE);
      while (end instanceof Outcome.OutOfSteps) {
        end = session.settle(STEPS_PER_SLICE);
      }
      return end instanceof Outcome.Wrong wrong
          ? "wrong at " + wrong.span().place()
          : String.join(", ", answers);
    }
  }
}
