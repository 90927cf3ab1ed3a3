package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Arguments, results and Java functions of single runs. */
class ValuesInRunsTest {
  private static final Lampi LAMPI = Lampi.create();
  private static final RunOptions PLAIN = RunOptions.create();

  static List<RunOptions> ways() {
    return Stream.of(Encoding.values())
        .flatMap(it -> Stream.of(Engine.values()).map(PLAIN.encoding(it)::engine))
        .toList();
  }

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  private static Result run(String text, RunOptions options) {
    return LAMPI.run(ProgramReader.create().open().parse(text), options).join();
  }

  @ParameterizedTest
  @MethodSource("ways")
  void argumentsGoInAndAValueComesOut(RunOptions way) {
    Result result =
        run(
            "\\xs {\"n\" = n}. case xs of { x :: rest -> (x + n, [rest, [:null]]) }",
            way.argument(List.of(1, 2)).jsonArgument("{\"n\": 10}"));

    assertThat(result.value())
        .isEqualTo(TupleValue.of(11L, List.of(List.of(2L), Collections.singletonList(null))));
    assertThat(result.isCutShort()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aJavaFunctionGetsWholeValuesAndMayBePassedAround(RunOptions way) {
    Result result =
        run(
            "twice f x = f (f x); twice show (1 + 1, [2 * 2])",
            way.function("show", x -> "<" + x + ">"));

    assertThat(result.value()).isEqualTo("<<(2, [4])>>");
  }

  @ParameterizedTest
  @MethodSource("ways")
  void anExceptionInAJavaFunctionIsWrongAtThePlaceOfItsCall(RunOptions way) {
    IOException thrown = new IOException("no \033[31mdisk");
    JavaFunction picky =
        x -> {
          if (Long.valueOf(2).equals(x)) {
            throw thrown;
          }
          return x;
        };

    Result result = run("f 1 +\n  f 2", way.function("f", picky));

    assertThat(result.ending()).isEqualTo(Ending.WRONG);
    assertThat(result.message())
        .startsWith("<text>:2:3: the Java function `f` threw java.io.IOException: no ")
        .doesNotContain("\033");
    assertThat(result.exception()).containsSame(thrown);
    assertThatThrownBy(result::value).isInstanceOf(RunException.class).hasCause(thrown);
  }

  @ParameterizedTest
  @MethodSource("ways")
  void functionsInsideAStructureAreReadBack(RunOptions way) {
    assertThat(run("(1, [\\a. a, \\a b. (b, [a, 1 + 1])], {\"k\" = \\a. a})", way))
        .hasToString("(1, [\\x. x, \\x y. (y, [x, 2])], {\"k\" = \\x. x})");
    assertThat(run("\\f. (f 1, f 2)", way)).hasToString("\\x. (x 1, x 2)");
  }

  @ParameterizedTest
  @EnumSource
  void dataDoNotCountAgainstTheSizeOfReadBack(Encoding encoding) {
    String upTo = "upTo n = if n == 0 then [] else n :: upTo (n - 1);";

    Result result = run(upTo + "\\a. (a, upTo 300)", PLAIN.encoding(encoding).readSize(5));

    assertThat(result.output()).startsWith("\\x. (x, [300, 299, ").endsWith(", 2, 1])\n");
    assertThat(result.isCutShort()).isFalse();
  }

  @Test
  void anEndlessListInsideAFunctionIsCutShort() {
    Result result =
        run(
            "from n = n :: from (n + 1); \\a. from 1",
            PLAIN.encoding(Encoding.NEED).readSteps(100_000));

    assertThat(result.output()).startsWith("\\x. 1 :: 2 :: ").endsWith("…\n").hasSizeLessThan(200);
    assertThat(result.isCutShort()).isTrue();
  }

  @Test
  void aFunctionAtTheBottomOfADeepValueIsReadBack() {
    Result result =
        run("nest n x = if n == 0 then x else nest (n - 1) [x]; nest 100000 (\\a. a)", PLAIN);

    assertThat(result.output())
        .isEqualTo("[".repeat(100_000) + "\\x. x" + "]".repeat(100_000) + "\n");
    assertThatIllegalStateException().isThrownBy(result::value);
  }

  @ParameterizedTest
  @EnumSource(names = {"MILNER", "NEED"})
  void readBackCallsNoJavaFunction(Encoding encoding) {
    AtomicInteger calls = new AtomicInteger();

    Result result =
        run("\\a. f 1", PLAIN.encoding(encoding).function("f", x -> calls.incrementAndGet()));

    assertThat(result).hasToString("\\x. …");
    assertThat(result.isCutShort()).isTrue();
    assertThat(calls).hasValue(0);
  }

  @Test
  void aJavaFunctionTakesNoFunctionAndMustBeOffered() {
    RunOptions options = PLAIN.function("price", x -> x);

    assertThat(run("price (\\x. x)", options).message()).contains("`price` takes data");
    assertThatThrownBy(() -> run("1 + prise 2", options))
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:1:5: `prise` is not defined")
        .hasMessageContaining("did you mean `price`?");
  }

  @Test
  void aLimitOrAClosedStreamCutsTheOutputShort() {
    Program ticks = ProgramReader.create().language(Language.PI).parse("def T() = t<1>. T(); T()");
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("closed");
          }
        };

    Result cut = LAMPI.run(ticks, PLAIN.output(closed)).join();

    assertThat(cut.ending()).isEqualTo(Ending.STOPPED);
    assertThat(cut.isCutShort()).isTrue();
    assertThat(cut.exception().orElseThrow()).hasMessage("closed");
    assertThat(LAMPI.run(ticks, PLAIN.maxSteps(5)).join().isCutShort()).isTrue();
  }

  @Test
  void aChurchNumeralHasItsNumberAsItsValue() {
    assertThat(
            run("\\n f x. if n == 2 then f (f x) else x", PLAIN.argument(2).as(Form.NAT)).value())
        .isEqualTo(2L);
  }

  @Test
  void eachLineIsAProgram() {
    List<Program> programs = ProgramReader.create().parseLines("one = 1\none + 1\n[one]");

    assertThat(programs.stream().map(it -> LAMPI.run(it).join().value()))
        .containsExactly(2L, List.of(1L));
  }
}
