package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lampi.Language;
import lampi.ProgramReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PifraCommandsTest {
  private static final List<String> PIFRA = List.of("--language", "pifra");

  /** The first branch can only go on by a communication within it. */
  private static final String RELAY =
      "relay(c) = c(x).Out'<x>.0\n$c.(c'<1>.0 | relay(c)) + $d.d(y).0\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aFileRunsAsItsPrintedFormDoes() throws IOException {
    Path relay = file("relay.pi", RELAY);
    Cli.Result run = Cli.run("run", relay, PIFRA);
    assertThat(run.status()).isZero();
    assertThat(run.out()).matches("Out<`?1`?>\n");
    Path printed = file("printed.pi", Cli.run("encode", relay, PIFRA).out());
    assertThat(Cli.run("run", printed)).isEqualTo(run);
  }

  @Test
  void aRecordedRunIsChecked() throws IOException {
    Path relay = file("relay.pi", RELAY);
    Path dump = folder.resolve("relay.jsonl");
    assertThat(Cli.run("trace", "record", relay, PIFRA, "-o", dump).status()).isZero();
    assertThat(Cli.run("trace", "check", dump, relay, PIFRA).status()).isZero();
    assertThat(Files.readString(dump)).contains("Out");
  }

  @Test
  void otherEncodingsAndLineEndsAreRead() throws IOException {
    Path saved = Files.write(folder.resolve("w.pi"), RELAY.replace("\n", "\r\n").getBytes(UTF_16));
    assertThat(Cli.run("encode", saved, PIFRA)).isEqualTo(Cli.run("encode", "-e", RELAY, PIFRA));
  }

  @Test
  void aFileThatFailsInAnotherLanguageIsPointedToPifra() throws IOException {
    for (String name : List.of("relay.pi", "relay.txt", "relay.lam")) {
      Cli.Result result = Cli.run("run", file(name, RELAY));
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("--language pifra");
    }
    assertThat(Cli.run("run", "-e", "undefined").err()).doesNotContain("pifra");
  }

  @Test
  void aPrimedOutputGetsANoteOnlyIfTheFileIsAlsoPifra() throws IOException {
    Path both = file("both.pi", "a'<b>.0");
    assertThat(Cli.run("encode", both).err()).contains("both.pi:1:1: note:", "--language pifra");
    assertThat(Cli.run("encode", both, "--language", "pi").err()).isEmpty();
    assertThat(Cli.run("encode", file("own.pi", "a'<b>")).err()).isEmpty();
  }

  @Test
  void theCellsOfATableAreReadInTheChosenLanguage() throws IOException {
    Path table = file("pairs.tsv", "left\tright\na'<b>.0\ta<b>.0\n");
    assertThat(Cli.run("check", "--pairs", table, PIFRA).out()).startsWith("yes\tline 2");
    assertThat(Cli.run("check", "--pairs", table, "--language", "pi").out())
        .startsWith("no\tline 2");
  }

  @Test
  void theReplReadsEntriesFilesAndArgumentsAsPifra() throws IOException {
    Path send = file("send.pi", "$c.(c'<b>.0 | c(x).a'<x>.0)");
    String entries = "A = a'<c>.0\nA\n:load %s\n:encode $x.0\n:encode %<s\n".formatted(send);
    Cli.Result expected =
        new Cli.Result(0, "a<c>\na<b>\nnew x. 0\nnew c. (c<b> | c(x). a<x>)\n", "");
    assertThat(Cli.withInput(entries, "repl", PIFRA)).isEqualTo(expected);
    assertThat(Cli.withInput(":set language pifra\n" + entries, "repl")).isEqualTo(expected);
    assertThat(Cli.withInput(":encode --language pifra " + send, "repl").out())
        .isEqualTo("new c. (c<b> | c(x). a<x>)\n");
    assertThat(Cli.withInput(":load " + send, "repl").err()).contains("`:set language pifra`");
  }

  @Test
  void theLibraryReadsPifra() {
    assertThat(ProgramReader.create().language(Language.PIFRA).parse(RELAY).freeNames())
        .containsExactlyInAnyOrder("Out", "1");
  }

  /**
   * The files are the pairs of github.com/yungene/pisim22. Its pair cleav-abp-bv is left out, as it
   * has a call with too few names.
   */
  @Test
  void theModelsOfPisim22LoadAndReadBack() throws IOException {
    String models = System.getProperty("lampi.pisim22", "");
    assumeTrue(!models.isEmpty(), "-Dlampi.pisim22=FOLDER names the test files of pisim22");
    try (Stream<Path> files = Files.walk(Path.of(models))) {
      assertThat(files.filter(file -> file.toString().matches(".*[.-][12]\\.pi")))
          .filteredOn(file -> !file.toString().contains("cleav-abp-bv"))
          .isNotEmpty()
          .allSatisfy(PifraCommandsTest::readsBack);
    }
  }

  private static void readsBack(Path file) {
    String printed = ProgramReader.create().language(Language.PIFRA).read(file).toString();
    assertThat(ProgramReader.create().language(Language.PI).parse(printed)).hasToString(printed);
  }
}
