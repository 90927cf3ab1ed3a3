package lampi.calculus.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DumpTest {
  private static final PiProgram PROGRAM = Pi.parse(Sample.PROCESS);
  private static final DumpHeader.Run RUN =
      new DumpHeader.Run("t.pi", null, null, null, "actors", Lts.PI, 7L, false);
  private static final List<String> EVENTS =
      List.of(
          "tau c#0r0<7, true> [] t.pi:1:9",
          "out out<7, @1> [1] t.pi:1:38",
          "in @1(@2) [2] t.pi:1:49",
          "done");

  @TempDir Path folder;

  @Test
  void theSampleOfVersionOneIsReadAndAccepted() throws IOException {
    Path file = Files.writeString(folder.resolve("d"), Sample.text());
    assertThat(Sample.read(file)).isEqualTo(EVENTS);
    assertThat(check(file).reasons())
        .containsExactly("2 visible actions and 1 internal step, each a legal transition");
  }

  @Test
  void theRecorderWritesTheSample() {
    assertThat(record(folder.resolve("d"))).hasContent(Sample.text());
  }

  @Test
  void anotherEncodingOrLineEndMakesNoDifference() throws IOException {
    String windows = "\uFEFF" + Sample.text().replace("\n", "\r\n\r\n");
    for (byte[] bytes :
        List.of(
            windows.getBytes(UTF_8),
            windows.getBytes(UTF_16LE),
            Sample.text().replace('\n', '\r').strip().getBytes(UTF_16))) {
      assertThat(Sample.read(Files.write(folder.resolve("d"), bytes))).isEqualTo(EVENTS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.jsonl", "d.jsonl.gz"})
  void aDumpCutAnywhereReadsUpToItsLastWholeEvent(String name) throws IOException {
    byte[] whole = Files.readAllBytes(record(folder.resolve(name)));
    assertThat(whole[0]).isEqualTo((byte) (name.endsWith(".gz") ? 0x1F : '{'));
    int known = -1;
    for (int length = 0; length < whole.length; length++) {
      Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
      List<String> read;
      try {
        read = Sample.read(cut);
      } catch (BadInput insideTheHeader) {
        assertThat(known).isNegative();
        continue;
      }
      int events = read.size() - 1;
      assertThat(events).isBetween(known, known + 1);
      assertThat(read.subList(0, events)).isEqualTo(EVENTS.subList(0, events));
      assertThat(read.get(events)).matches("cut short after event " + events + ",.*|done");
      known = events;
    }
    assertThat(known).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          "version":1 ==> "version":3 ==> 1: the dump has format version 3
          lampi-trace ==> other ==> 1: this is not the header
          "n":2 ==> "n":3 ==> 3: expected event 2
          "kind":"in" ==> "kind":"inn" ==> 4: `kind` must be one of [out, in, tau]
          "channel":"@1" ==> "channel":"@x" ==> 4: "@x" is not a name
          "channel":"out", ==> '' ==> 3: `channel` is missing
          [7,true] ==> [7.5] ==> 2: a value must be
          [7,true] ==> [7,true ==> 2: this line is not valid JSON
          "output":[0,8 ==> "output":[1,8 ==> 2: `output` must be
          "sender":"1r1" ==> "sender":"9r1" ==> 3: the sender comes from event 9
          "events":3 ==> "events":4 ==> 5: the footer counts 4
          """)
  void aMalformedLineIsNamed(String good, String bad, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("d"), Sample.text().replace(good, bad));
    assertThatThrownBy(() -> Sample.read(file))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(file + ":" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          [7,true] ==> [7,false] ==> event 1, c#0r0<7, false>, is not a legal transition: that output is c#0r0<7, true>
          "receiver":"0r2" ==> "receiver":"0r1" ==> no input 0r1 waits at c#0r0
          [7,"@1"] ==> [8,"@1"] ==> action 1 (event 2), out<8, @1>, is refused, possible instead: out<7, @1>
          """)
  void anAlteredEventIsRefused(String good, String bad, String reason) throws IOException {
    DumpCheck check =
        check(Files.writeString(folder.resolve("d"), Sample.text().replace(good, bad)));
    assertThat(check.answer()).isEqualTo(DumpCheck.Answer.NO);
    assertThat(String.join(", ", check.reasons())).contains(reason);
  }

  @Test
  void aSourceIsNeverOverwrittenUnderAnyName() throws IOException {
    Path source = Files.writeString(folder.resolve("program"), "0");
    Path library = Files.writeString(folder.resolve("library.lam"), "0");
    DumpHeader.Run run =
        new DumpHeader.Run(source.toString(), null, null, null, null, Lts.PI, null, false);
    for (Path file : List.of(source, Files.createLink(folder.resolve("link"), source), library)) {
      assertThatThrownBy(
              () -> DumpRecorder.open(OutputFile.named(file, FileKind.DUMP, false), run, PROGRAM))
          .hasMessageContaining("is not overwritten");
      assertThat(file).hasContent("0");
    }
  }

  @Test
  void aFullDiskIsAClearError() {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full), "this system has no /dev/full");
    assertThatThrownBy(() -> record(full))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("/dev/full: cannot be written: ");
  }

  @Test
  void namesKeepTheirNumbersWhenTheirTableLeavesTheHeap() {
    NameTable table = new NameTable();
    int count = 300_000;
    for (int i = 1; i <= count; i++) {
      table.add(name(i));
    }
    int wrong = 0;
    for (int i = 1; i <= count; i++) {
      wrong += table.numberOf(name(i)) == i ? 0 : 1;
    }
    assertThat(wrong).isZero();
    assertThat(table.numberOf(name(count + 1))).isEqualTo(NameTable.ABSENT);
  }

  private static Step.Value name(int i) {
    return i % 2 == 0
        ? new Step.Private("q", new Origin(i / 4, Origin.Side.RECEIVER, i % 4))
        : new Step.Public((i % 1001 == 0 ? "é" : "context ") + i);
  }

  private static DumpCheck check(Path dump) {
    return DumpCheck.of(dump, TransitionSystem.of(PROGRAM, Lts.PI), true);
  }

  private static Path record(Path file) {
    Step.Value c = new Step.Private("c", TraceValueParser.origin("0r0"));
    Step.Value d = new Step.Private("d", TraceValueParser.origin("1r0"));
    Step.Value seven = new Step.Data(Datum.of(7));
    Step.Value truth = new Step.Data(Datum.of(true));
    try (DumpRecorder recorder =
        DumpRecorder.open(OutputFile.named(file, FileKind.DUMP, false), RUN, PROGRAM)) {
      recorder.step(
          new Step(1, c, List.of(seven, truth), prefix("0r1", 0), prefix("0r2", 1), "a", 1));
      recorder.step(
          new Step(2, new Step.Public("out"), List.of(seven, d), prefix("1r1", 2), null, "a", 0));
      recorder.step(new Step(3, d, List.of(new Step.Public("e")), null, prefix("2s0", 3), "b", 0));
      recorder.end(RecordedEnding.DONE);
    }
    return file;
  }

  private static Step.Prefix prefix(String origin, int index) {
    List<Span> spans =
        Subterms.of(PROGRAM).stream()
            .filter(p -> p instanceof Process.Output || p instanceof Process.Input)
            .map(p -> p instanceof Process.Input input ? input.span() : ((Process.Output) p).span())
            .toList();
    return new Step.Prefix(TraceValueParser.origin(origin), spans.get(index));
  }
}
