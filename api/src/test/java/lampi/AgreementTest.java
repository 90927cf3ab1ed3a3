package lampi;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lampi.compiler.Fidelity;
import lampi.compiler.ProcessCompiler;
import lampi.context.AppliedProcess;
import lampi.context.DataAdapter;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.RandomTerms;
import lampi.encoder.reduction.EvaluationResult.Finished;
import lampi.encoder.reduction.EvaluationResult.Wrong;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Alpha;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every encoding, order and engine gives what the reference evaluator gives, on seeded random
 * programs.
 */
class AgreementTest {
  private static final int SCALE = Integer.getInteger("lampi.fuzz", 1);
  private static final long REFERENCE_STEPS = 2000;

  private static final Lampi PLAIN = Lampi.create();
  private static final Lampi COMPILING =
      Lampi.create(ConfigFactory.parseString("lampi.runtime.compile-after = 0"));

  record Way(Encoding encoding, Order order, Engine engine, boolean compiled) {
    Strategy strategy() {
      return EncodingKind.valueOf(encoding.name()).strategy();
    }

    Result run(Program program) {
      RunOptions options =
          RunOptions.create().encoding(encoding).order(order).engine(engine).workers(2);
      return (compiled ? COMPILING : PLAIN).run(program, options).join();
    }

    /** Each way has programs of its own, so that together they cover more. */
    List<RandomTerms> generators(int count) {
      long first = (long) toString().hashCode() << 20;
      return Stream.iterate(first, seed -> seed + 1)
          .limit((long) count * SCALE)
          .map(RandomTerms::new)
          .toList();
    }
  }

  static List<Way> ways() {
    List<Way> ways = new ArrayList<>();
    for (Encoding encoding : Encoding.values()) {
      boolean lazy = encoding == Encoding.NAME || encoding == Encoding.NEED;
      for (Order order : lazy ? List.of(Order.LEFT, Order.PARALLEL) : List.of(Order.values())) {
        ways.add(new Way(encoding, order, Engine.ACTORS, false));
        ways.add(new Way(encoding, order, Engine.FUSED, false));
        ways.add(new Way(encoding, order, Engine.FUSED, true));
      }
    }
    return ways;
  }

  @AfterAll
  static void stopTheActors() {
    PLAIN.close();
    COMPILING.close();
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aProgramGivesTheReferenceValue(Way way) {
    for (RandomTerms random : way.generators(12)) {
      assertGivesTheReferenceValue(way, read(random.program(40)));
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aProgramWithDataGivesTheReferenceValue(Way way) {
    for (RandomTerms random : way.generators(12)) {
      assertGivesTheReferenceValue(way, read(random.dataProgram(40)));
    }
  }

  private static void assertGivesTheReferenceValue(Way way, Program program) {
    var expected = Evaluator.evaluate(program.loaded().term(), way.strategy(), Long.MAX_VALUE);
    assertThat(way.run(program).toString())
        .as("%s", program)
        .isEqualTo(LambdaPrinter.print(((Finished) expected).term()));
  }

  /**
   * A function reads back as what it does, and not as it is written, so only its place is compared.
   */
  @ParameterizedTest
  @MethodSource("ways")
  void aStructureWithFunctionsHasTheReferenceData(Way way) {
    for (RandomTerms random : way.generators(4)) {
      Program program = read(random.structureWithFunctions(20));
      var expected = Evaluator.evaluate(program.loaded().term(), way.strategy(), Long.MAX_VALUE);

      assertThat(way.run(program).toString())
          .as("%s", program)
          .matches(outline(((Finished) expected).term()));
    }
  }

  /** A regular expression for a value, in which a function may be any abstraction. */
  private static String outline(Term value) {
    if (value instanceof Term.Let let) {
      return outline(let.body());
    }
    if (!(value instanceof Term.Builtin structure)) {
      return value instanceof Term.Literal ? Pattern.quote(LambdaPrinter.print(value)) : "\\\\.+";
    }
    StringBuilder text = new StringBuilder(Pattern.quote(structure.primitive().opening()));
    for (int i = 0; i < structure.arguments().size(); i++) {
      text.append(structure.primitive().separator(i)).append(outline(structure.arguments().get(i)));
    }
    return text + Pattern.quote(structure.primitive().closing());
  }

  /** Only such a program runs with no channel at all. */
  @ParameterizedTest
  @EnumSource
  void aProgramWithDataIsCompiledToOneComputation(EncodingKind encoding) {
    for (int seed = 0; seed < 30 * SCALE; seed++) {
      RandomTerms random = new RandomTerms(seed);
      Term term = seed % 3 == 0 ? random.structureWithFunctions(30) : random.dataProgram(40);
      EvaluationOrder order = EvaluationOrder.values()[encoding.isLazy() ? 0 : seed / 3 % 3];

      for (Encoder.Encoded encoded :
          List.of(
              Encoder.encode(term, encoding, order),
              AppliedProcess.of(term, encoding, order, DataAdapter.ARGUMENTS).encoded())) {
        assertThat(ProcessCompiler.compile(encoded.program(), Fidelity.FUNCTIONS).isComputation())
            .as("%s", LambdaPrinter.print(term))
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aProgramGoesWrongExactlyWhenTheReferenceDoes(Way way) {
    int wrongs = 0;
    int values = 0;
    for (RandomTerms random : way.generators(24)) {
      Program program = read(random.faultyProgram(40));
      // The reference goes left to right, and another order may diverge before it goes wrong.
      var expected = Evaluator.evaluate(program.loaded().term(), way.strategy(), REFERENCE_STEPS);
      if (expected instanceof Wrong wrong) {
        Result result = way.run(program);
        assertThat(result.ending()).as("%s", program).isEqualTo(Ending.WRONG);
        if (way.order() == Order.LEFT) {
          assertThat(result.message()).as("%s", program).startsWith(wrong.span().place() + ": ");
        }
        wrongs++;
      } else if (expected instanceof Finished end && end.term() instanceof Term.Literal) {
        assertThat(way.run(program).toString())
            .as("%s", program)
            .isEqualTo(LambdaPrinter.print(end.term()));
        values++;
      }
    }
    assertThat(wrongs).as("programs that went wrong").isGreaterThanOrEqualTo(2 * SCALE);
    assertThat(values).as("programs with a value").isGreaterThanOrEqualTo(2 * SCALE);
  }

  /** A term that is read back by value has the normal form of the term that ran. */
  @ParameterizedTest
  @MethodSource("ways")
  void anOpenTermReadsBackAsOneWithItsNormalForm(Way way) {
    int compared = 0;
    for (RandomTerms random : way.generators(10)) {
      Term term = random.open(14);
      if (Evaluator.normalise(term, way.strategy(), REFERENCE_STEPS) instanceof Finished) {
        Term readBack = read(way.run(read(term)).output()).loaded().term();
        Term found = way.strategy() == Strategy.VALUE ? normalForm(readBack) : readBack;
        assertThat(Alpha.alike(found, normalForm(term)))
            .as("%s read back as %s", LambdaPrinter.print(term), LambdaPrinter.print(readBack))
            .isTrue();
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(5 * SCALE);
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aFunctionThatOnlyCallsAVariableIsNotThatVariable(Way way) {
    assertThat(way.run(read("\\y. f y")).toString()).isEqualTo("\\x. f x");
    assertThat(way.run(read("\\f y. f y")).toString()).isEqualTo("\\x y. x y");
    assertThat(way.run(read("(\\f y. f y) 5")).toString()).isEqualTo("\\x. …");
  }

  private static Term normalForm(Term term) {
    return ((Finished) Evaluator.normalise(term, Strategy.NEED, Long.MAX_VALUE)).term();
  }

  private static Program read(Term term) {
    return read(LambdaPrinter.print(term));
  }

  private static Program read(String text) {
    return ProgramReader.create().open().parse(text);
  }
}
