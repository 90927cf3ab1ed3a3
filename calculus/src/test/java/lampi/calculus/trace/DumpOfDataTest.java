package lampi.calculus.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.RandomValues;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValueReader;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpOfDataTest {
  private static final PiProgram PROGRAM = Pi.parse(Sample.PROCESS_WITH_DATA);
  private static final DumpHeader.Run RUN =
      new DumpHeader.Run("t.pi", null, null, null, "actors", Lts.PI, null, false);
  private static final TraceValue OUT = new TraceValue.Free("out");

  @TempDir Path folder;

  @Test
  void theSampleOfVersionTwoIsReadAndAccepted() throws IOException {
    Path file = Files.writeString(folder.resolve("d"), Sample.text(2));
    assertThat(Sample.read(file))
        .containsExactly(
            "tau c#0r0<(:go, [c#0r0]), 1.5> [] :1:1",
            "out out<{\"é\" = [@1]}, \"@1\"> [1] :1:1",
            "in in((@2, @1)) [2] :1:1",
            "done");
    assertThat(DumpCheck.of(file, TransitionSystem.of(PROGRAM, Lts.PI), true).reasons())
        .containsExactly("2 visible actions and 1 internal step, each a legal transition");
  }

  @Test
  void theRecorderWritesTheSample() {
    Step.Value c = new Step.Private("c", TraceValueParser.origin("0r0"));
    Step.Value out = new Step.Public("out");
    Object list = Lists.of(List.of(c));
    try (DumpRecorder recorder = DumpRecorder.open(file(), RUN, PROGRAM)) {
      recorder.step(
          new Step(
              1,
              c,
              values(Tuple.of(Atom.of("go"), list), 1.5),
              prefix("0r1"),
              prefix("0r2"),
              "a",
              0));
      recorder.step(
          new Step(2, out, values(OrderedMap.of("é", list), "@1"), prefix("1r0"), null, "a", 0));
      recorder.step(
          new Step(
              3,
              new Step.Public("in"),
              values(Tuple.of(new Step.Public("e"), c)),
              null,
              prefix("2s0"),
              "a",
              0));
      recorder.end(RecordedEnding.DONE);
    }
    assertThat(file().path()).usingCharset(UTF_8).hasContent(Sample.text(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a(x). b<x + 1, (x < 2)> ==> a(1) ==> 1
          a(x). [x = "s"] case x of { (y, _) -> b<y> } ==> a(@1) ==> 1
          a(x). b<x> ==> a("s") ==> 2
          a(x). b<x * 0.5> ==> a(1) ==> 2
          def K(v) = b<v>; a(x). K(x :: x) ==> a(1) ==> 2
          a(x). case @sqrt(x) of { y -> b<y> } ==> a(1) ==> 2
          """)
  void theVersionIsTheOldestThatHasAllTheValues(String process, String trace, int version) {
    DumpRecorder.save(
        file(), RUN, Pi.parse(process), ActionScript.parse(Source.of("s", trace)).actions());
    try (DumpReader reader = DumpReader.open(file().path())) {
      assertThat(reader.header().version()).isEqualTo(version);
    }
  }

  @Test
  void everyValueComesBackFromADumpAndFromAScript() {
    List<Action> trace = new ArrayList<>();
    for (int seed = 0; seed < 1000; seed++) {
      Object value = RandomValues.any(seed);
      Object named =
          Tuple.of(
              new TraceValue.Free("\"4 k\""),
              new Cons(value, new TraceValue.Bound(1)),
              new TraceValue.Free("_"));
      trace.add(
          new Action(seed % 2 == 0, OUT, List.of(TraceValue.of(value), TraceValue.of(named))));
    }
    assertThat(saved(trace)).isEqualTo(trace);
    assertThat(ActionScript.parse(Source.of("s", Action.describe(trace))).actions())
        .isEqualTo(trace);
  }

  @Test
  void longDeepAndLargeValuesComeBack() {
    List<Action> trace = new ArrayList<>();
    for (Object value :
        List.of(
            nested(ValueReader.NESTING_LIMIT),
            Lists.of(Collections.nCopies(500_000, OUT)),
            "a line\n".repeat(1_000_000))) {
      trace.add(Action.output(OUT, TraceValue.of(value)));
    }
    assertThat(saved(trace).equals(trace)).isTrue();
    assertThat(trace)
        .allSatisfy(action -> assertThat(action.brief()).hasSizeLessThan(510).endsWith("…>"));
  }

  @Test
  void aValueThatCouldNotBeReadBackEndsTheDumpWithAnError() {
    Action tooDeep = Action.output(OUT, TraceValue.of(nested(ValueReader.NESTING_LIMIT + 1)));
    assertThatThrownBy(() -> saved(List.of(Action.output(OUT), tooDeep)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("event 2 nests more than 1,000,000 deep");
    assertThat(Sample.read(file().path())).hasSize(2).last().asString().startsWith("failed");
    List<TraceValue> quotes = Collections.nCopies(2, TraceValue.of("\"".repeat(150)));
    assertThatThrownBy(() -> DumpValue.in(quotes, 1000))
        .hasMessage("is longer than 1,000 characters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          {"value":"1.5"} ==> {"data":"1.5"} ==> 2: `value` is missing
          {"value":"1.5"} ==> {"value":"[1.5"} ==> 2: at character 5 of `value`: expected
          {"value":"1.5"} ==> {"value":"[x]"} ==> 2: at character 2 of `value`: a name must be
          "names":["@2","@1"] ==> "names":["@2"] ==> 4: at character 5 of `value`: a name must be
          "names":["@1"] ==> "names":["@1","@2"] ==> 3: `names` has more names
          "names":["@1"] ==> "names":["@x"] ==> 3: "@x" is not a name
          """)
  void aMalformedValueIsNamedWithItsLine(String good, String bad, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("d"), Sample.text(2).replace(good, bad));
    assertThatThrownBy(() -> Sample.read(file))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(file + ":" + message);
  }

  private static Object nested(int depth) {
    Object value = 1L;
    for (int i = 0; i < depth; i++) {
      value = new Cons(value, EmptyList.INSTANCE);
    }
    return value;
  }

  private List<Action> saved(List<Action> trace) {
    DumpRecorder.save(file(), RUN, PROGRAM, trace);
    List<Action> read = new ArrayList<>();
    try (DumpReader reader = DumpReader.open(file().path())) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        read.add(event.action());
      }
    }
    return read;
  }

  private OutputFile file() {
    return OutputFile.named(folder.resolve("d"), FileKind.DUMP, true);
  }

  private static List<Step.Value> values(Object... plain) {
    return Arrays.stream(plain).map(Step.Value::of).toList();
  }

  private static Step.Prefix prefix(String origin) {
    return new Step.Prefix(TraceValueParser.origin(origin), Span.NONE);
  }
}
