package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import lampi.InputException;
import lampi.Lampi;
import lampi.Program;
import lampi.RunOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that writes follows one rule. In a command, DUMP stands for a sample dump. */
class WrittenFilesTest {
  @TempDir Path folder;
  private Path dump;
  private String sample;

  static List<String> dumps() {
    return List.of("run -e 1 --trace", "trace record -e x -o", "check -e x -e y --witness");
  }

  static List<String> texts() {
    return List.of(
        "encode -e 1 -o",
        "tree -e x -o",
        "trace list -e x -o",
        "trace export DUMP -o",
        "trace view DUMP -o");
  }

  static Stream<String> marked() {
    return Stream.concat(dumps().stream(), Stream.of("check -e x -e x --solution"));
  }

  static Stream<String> all() {
    return Stream.concat(marked(), texts().stream());
  }

  @BeforeEach
  void copyTheSample() throws IOException {
    sample =
        Files.readString(
            Cli.ROOT.resolve("calculus/src/test/resources/lampi/calculus/trace/version-1.jsonl"));
    dump = file("d.jsonl", sample);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli.Result run(String command, Object... rest) {
    List<String> words =
        Stream.of(command.split(" ")).map(word -> word.replace("DUMP", dump.toString())).toList();
    return Cli.run(words, List.of(rest));
  }

  /** Status 1 is the `no` that has a witness. */
  private static void assertWrites(Cli.Result result) {
    assertThat(result.status()).as(result.err()).isLessThan(2);
  }

  private void assertNeedsForce(Path file, String command, Object... rest) throws IOException {
    String before = Files.readString(file);
    Cli.Result refused = run(command, rest);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains(file + ": ", "add --force");
    assertThat(Files.readString(file)).isEqualTo(before);
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));

    assertWrites(run(command, List.of(rest), "--force"));
    assertThat(Files.readString(file)).isNotEmpty().isNotEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aCommandMayBeRunTwiceButReplacesAProgramOnlyByForce(String command) throws IOException {
    Path file = file("new.pi", "");
    assertWrites(run(command, file));
    assertThat(file).isNotEmptyFile();
    assertWrites(run(command, file));
    assertNeedsForce(file("new.pi", "mine<1>"), command, file);
  }

  @ParameterizedTest
  @MethodSource("marked")
  void aDumpOrASolutionReplacesNotesOnlyByForce(String command) throws IOException {
    Path notes = file("notes.txt", "my notes");
    assertNeedsForce(notes, command, notes);
  }

  @ParameterizedTest
  @MethodSource("texts")
  void aTextReplacesANamedFileButADumpOnlyByForce(String command) throws IOException {
    Path earlier = file("out.txt", "an earlier text");
    assertWrites(run(command, earlier));
    assertThat(earlier).content(UTF_8).doesNotContain("an earlier text");
    Path other = file("other.jsonl", sample);
    assertNeedsForce(other, command, other);
  }

  @Test
  void aPageThatWasNotNamedReplacesOnlyAPage() throws IOException {
    Path page = file("d.html", "<!DOCTYPE html><title>mine</title>");
    assertNeedsForce(page, "trace view DUMP");
    String whole = Files.readString(page);
    assertWrites(run("trace view DUMP --limit 1"));
    assertThat(Files.readString(page)).isNotEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trace export DUMP -o", "trace view DUMP -o"})
  void theDumpThatIsReadIsKeptEvenByForce(String command) throws IOException {
    Path link = Files.createLink(folder.resolve("link"), dump);
    assertThat(run(command, link, "--force").err()).contains("is an input");
    assertThat(link).hasContent(sample);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run -e 1 --trace DUMP", "trace record -e x -o DUMP"})
  void aRunThatNeverBeginsTouchesNothing(String command) throws IOException {
    String address = StandingCluster.freeAddresses(1).get(0);
    assertThat(run(command, "--cluster", folder.resolve("absent.conf")).status()).isEqualTo(2);
    Cli.Result unreachable =
        run(
            command,
            List.of("--cluster", Cli.ROOT.resolve("conf/cluster/client.conf")),
            List.of("--set", "lampi.cluster.nodes=\"" + address + "\""),
            List.of("--set", "lampi.cluster.connect-timeout=500ms"));
    assertThat(unreachable.status()).as(unreachable.err()).isEqualTo(5);
    assertThat(dump).hasContent(sample);
    assertThat(folder.toFile().list()).containsExactly("d.jsonl");
  }

  @ParameterizedTest
  @MethodSource("all")
  @DisabledOnOs(OS.WINDOWS)
  void aNamedPipeIsWrittenDirectly(String command) throws Exception {
    Path pipe = folder.resolve("pipe");
    Path copy = folder.resolve("copy");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process reader =
        new ProcessBuilder("cat", pipe.toString()).redirectOutput(copy.toFile()).start();
    try {
      assertWrites(run(command, pipe));
      assertThat(Files.isRegularFile(pipe)).isFalse();
      assertThat(reader.waitFor()).isZero();
      assertThat(copy).isNotEmptyFile();
    } finally {
      reader.destroy();
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void standardOutputByItsNameMayLeadToTheEndOfAFile() throws Exception {
    Path log = file("log", "before\n");
    Process jvm =
        Cli.child(List.of(), "encode", "-e", "1", "-o", "/dev/stdout")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    assertThat(jvm.waitFor()).isZero();
    assertThat(log).hasContent("before\np<1>\n");
  }

  @ParameterizedTest
  @MethodSource("all")
  void settingsAndWhatTheyIncludeAreKeptEvenByForce(String command) throws IOException {
    Path included = file("common.conf", "lampi.engine = actors");
    Path settings = file("my.conf", "include \"common.conf\"");
    for (Path input : List.of(settings, included)) {
      String before = Files.readString(input);
      assertThat(run(command, input, "--force", "--config", settings).err())
          .contains(input + ": is an input");
      assertThat(input).hasContent(before);
    }
  }

  @Test
  void anImportedFileIsKeptEvenByForce() throws IOException {
    Path module = file("module.lam", "one = 1;");
    assertThat(run("encode -e one --force -o", module, "--import", module).err())
        .contains("is an input");
    assertThat(module).hasContent("one = 1;");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void clusterInitReplacesAFileOnlyByForceAndItsKeysArePrivate() throws IOException {
    Path key = file("client.key", "an old key");
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(run("cluster init localhost -o", folder).status()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("d.jsonl", "client.key");

    assertNeedsForce(key, "cluster init localhost -o", folder);
    for (Path written : List.of(key, folder.resolve("node1.key"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(written)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void clusterInitKeepsItsSettingsEvenByForce() throws IOException {
    Path settings = file("client.conf", "lampi.engine = actors");
    assertThat(run("cluster init localhost --force -o", folder, "--config", settings).err())
        .contains("is an input");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("d.jsonl", "client.conf");
  }

  @Test
  void theLibraryFollowsTheRule() throws IOException {
    Path source = file("source", "1");
    Path notes = file("notes.txt", "my notes");
    Program program = Program.read(source);
    RunOptions options = RunOptions.create().trace(notes);
    try (Lampi lampi = Lampi.create()) {
      assertThatThrownBy(lampi.run(program, options)::join)
          .hasCauseInstanceOf(InputException.class);
      assertThatThrownBy(lampi.trace(program, 1, 1, options)::join)
          .hasCauseInstanceOf(InputException.class);
      assertThat(notes).hasContent("my notes");
      assertThatThrownBy(lampi.run(program, options.force(true).trace(source))::join)
          .hasMessageContaining("is an input");
      assertThat(lampi.run(program, options.force(true)).join().output()).isEqualTo("1\n");
    }
    assertThat(source).hasContent("1");
    assertThat(notes).content(UTF_8).contains("lampi-trace");
  }
}
