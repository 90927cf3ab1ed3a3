package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that read a dump, on the sample of format version 1. */
class DumpCommandsTest {
  private static final String PROCESS = "new c. (c<7, true> | c(n, b). new d. out<n, d>. d(x))";

  @TempDir Path folder;
  private Path dump;
  private String sample;

  @BeforeEach
  void copyTheSample() throws IOException {
    sample =
        Files.readString(
            Cli.ROOT.resolve("calculus/src/test/resources/lampi/calculus/trace/version-1.jsonl"));
    dump = Files.writeString(folder.resolve("t.jsonl"), sample);
  }

  private Result trace(String command, Object... options) {
    List<String> source =
        command.equals("check") ? List.of("--language=pi", "-e", PROCESS) : List.of();
    return Cli.run("trace", command, dump, source, List.of(options));
  }

  @Test
  void showGivesEachEventItsCausesNodeAndPlace() {
    assertThat(trace("show").out())
        .isEqualToIgnoringWhitespace(
            """
            -- t.pi: engine actors, lts pi, seed 7
                 1  tau  c#0r0<7, true>            a/1  t.pi:1:9
                 2  out  out<7, @1>       after 1  a/0  t.pi:1:38
                 3  in   @1(@2)           after 2  b/0  t.pi:1:49
            -- 3 events; done
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "--visible, 2 3",
    "--name=c, 1",
    "--name=@1, 2 3",
    "--node=b, 3",
    "--from=2, 2 3",
    "--to=2, 1 2",
    "--limit=1, 1"
  })
  void aFilterKeeps(String filter, String events) {
    assertThat(trace("show", filter).out().lines().filter(line -> !line.startsWith("--")))
        .map(line -> line.strip().substring(0, 1))
        .containsExactly(events.split(" "));
  }

  @Test
  void chromesFormatHasASliceForEachEventAndAFlowForEachCause() throws IOException {
    List<String> phases = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(trace("export").out())) {
      while (json.nextToken() != null) {
        if (json.currentToken().isScalarValue() && "ph".equals(json.currentName())) {
          phases.add(json.getText());
        }
      }
    }
    assertThat(String.join("", phases).replace("M", "")).isEqualTo("XXsfXsf");
  }

  @Test
  void mermaidGetsNoMarkupFromTheProgram() {
    Path diagram = folder.resolve("t.mmd");
    trace("export", "-o", diagram);
    assertThat(diagram)
        .hasContent(
            """
            sequenceDiagram
              participant P0 as the context
              participant P1 as the process
              participant P2 as c#35;
              P1-->>P2: 1 c#35;0r0#60;7, true#62;
              P2->>P0: 2 out#60;7, @1#62;
              participant P3 as @1
              P0->>P3: 3 @1(@2)
              Note over P0: done
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"show", "export", "view", "check"})
  void aMalformedDumpOrANewerOneGetsAnErrorWithItsLine(String command) throws IOException {
    Files.writeString(dump, sample.replace("\"kind\":\"out\"", "\"kind\":out"));
    Result malformed = trace(command);
    assertThat(malformed.status()).isEqualTo(2);
    assertThat(malformed.err()).startsWith(dump + ":3: this line is not valid JSON");

    Files.writeString(dump, sample.replace("\"version\":1", "\"version\":3"));
    Result newer = trace(command);
    assertThat(newer.status()).isEqualTo(2);
    assertThat(newer.err()).startsWith(dump + ":1: the dump has format version 3");
    assertThat(folder.toFile().list()).containsExactly("t.jsonl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"show", "export", "view", "check"})
  void aDumpThatWasCutShortIsReadAndSaysSo(String command) throws IOException {
    Files.writeString(dump, sample.substring(0, sample.indexOf("{\"n\":3") + 20));
    Result result = trace(command);
    assertThat(result.status()).isZero();
    assertThat(result.out() + result.err()).contains("cut short after event 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"export", "view"})
  void aDumpIsNotOverwrittenByWhatIsMadeOfIt(String command) {
    assertThat(trace(command, "-o", dump).status()).isEqualTo(2);
    assertThat(dump).hasContent(sample);
  }

  @ParameterizedTest
  @CsvSource({"show, c#0r0", "check, c#0r0", "show, out", "check, out"})
  void noControlCharacterOfADumpReachesTheTerminal(String command, String channel)
      throws IOException {
    String field = "\"channel\":\"";
    Files.writeString(
        dump,
        sample
            .replace(field + channel, field + "\\u001b[2J" + channel)
            .replace("7,true", "8,true"));
    Result result = trace(command);
    assertThat(result.out() + result.err()).contains("\uFFFD[2J").doesNotContain("\u001b");
  }

  @Test
  void checkNamesAnIllegalStep() throws IOException {
    assertThat(trace("check").out()).startsWith("yes");
    Files.writeString(dump, sample.replace("[7,true]", "[7,false]"));
    Result result = trace("check");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).startsWith("no\nevent 1, c#0r0<7, false>, is not a legal transition");
  }

  @Test
  void showSaysWhenItsFiltersLeaveNothing() {
    assertThat(trace("show", "--name=zz").out()).contains("-- no event passes the filters");
    assertThat(trace("show", "--name=c").out()).doesNotContain("no event");
  }
}
