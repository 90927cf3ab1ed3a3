package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
  @TempDir Path folder;

  private Path old() throws IOException {
    return Files.writeString(folder.resolve("old"), "old");
  }

  private static OutputFile text(Path file) {
    return OutputFile.named(file, FileKind.TEXT, true);
  }

  private static void write(Path file) {
    text(file).write(out -> out.write("new"));
  }

  @Test
  void aFailureHalfWayLeavesTheOldFileAndNoOther() throws IOException {
    Path file = old();
    OutputFile.Content failing =
        out -> {
          out.write("half");
          throw new IOException("no space");
        };
    assertThatThrownBy(() -> text(file).write(failing)).hasMessageEndingWith("written: no space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old");
  }

  @Test
  void aDraftGrowsInPlaceOnceItIsInstalled() throws IOException {
    Path file = old();
    try (TemporaryOutput draft = text(file).open()) {
      draft.write('a');
      assertThat(file).hasContent("old");
      draft.install();
      draft.write('b');
      assertThat(file).hasContent("ab");
    }
    assertThat(folder.toFile().list()).containsExactly("old");
  }

  @Test
  void linksAreFollowedAndPermissionsKept() throws IOException {
    var permissions = PosixFilePermissions.fromString("rw-rw----");
    Path file = Files.setPosixFilePermissions(old(), permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("old"));
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("absent"));
    write(link);
    write(dangling);
    assertThat(List.of(link, dangling)).allMatch(Files::isSymbolicLink);
    assertThat(file).hasContent("new");
    assertThat(folder.resolve("absent")).hasContent("new");
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
  }

  @Test
  void aPlaceThatCannotHoldAFileIsRefusedByTheCheck() throws IOException {
    Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    assertThatThrownBy(text(circle)::check).hasMessageContaining("circle: cannot be written");
    assertThatThrownBy(text(folder)::check).hasMessageContaining("it is a folder");
    assertThatThrownBy(text(folder.resolve("no/file"))::check)
        .hasMessageEndingWith("no such folder");
  }

  @Test
  void permissionsDecideAsTheyDoForAnyOtherProgram() throws IOException {
    Path file = Files.setPosixFilePermissions(old(), PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(file), "this user may write every file");
    assertThatThrownBy(() -> write(file)).hasMessageEndingWith("permission denied");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
    write(file);
    assertThat(file).hasContent("new");
  }

  @Test
  void aFileThatAnyThreadOfTheCommandReadIsKeptUnderEveryName() throws Exception {
    Path file = old();
    Path hard = Files.createLink(folder.resolve("hard"), file);
    Path soft = Files.createSymbolicLink(folder.resolve("soft"), file);
    InputFiles inputs = InputFiles.collect();
    try (inputs) {
      Thread reader = new Thread(() -> InputFiles.add(file.toString()));
      reader.start();
      reader.join();
      for (Path name : List.of(file, hard, soft)) {
        assertThatThrownBy(() -> write(name)).hasMessageContaining("is an input");
      }
    }
    assertThat(file).hasContent("old");
    write(file);
    assertThat(file).hasContent("new");
  }

  @Test
  void filesThatBelongTogetherStayAsTheyWereIfOneCannotBeWritten() throws IOException {
    Map<OutputFile, String> texts = new LinkedHashMap<>();
    texts.put(text(old()), "new");
    texts.put(text(folder.resolve("absent/file")), "new");
    assertThatThrownBy(() -> OutputFile.writeAll(texts)).isInstanceOf(BadInput.class);
    assertThat(folder.resolve("old")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old");
  }

  @Test
  void aKeyIsPrivateBeforeItsFirstByteAndGoesToNoDevice() throws IOException {
    Path key = folder.resolve("key");
    try (TemporaryOutput draft = OutputFile.unnamed(key, FileKind.KEY, false).open()) {
      assertThat(Files.getPosixFilePermissions(folder.toFile().listFiles()[0].toPath()))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      draft.install();
    }
    assertThatThrownBy(OutputFile.unnamed(Path.of("/dev/null"), FileKind.KEY, true)::check)
        .hasMessageContaining("only into an ordinary file");
  }

  @Test
  void aDumpIsKnownHoweverItWasSavedOrCut() throws IOException {
    String header = "{\"files\": [], \"format\": \"lampi-trace\", \"version\": 9}\r\n";
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(header.getBytes(UTF_8));
    }
    byte[] cut = Arrays.copyOf(zipped.toByteArray(), zipped.size() - 8);
    for (byte[] bytes :
        List.of(("\uFEFF" + header).getBytes(UTF_8), header.getBytes(UTF_16), cut)) {
      assertThat(FileKind.DUMP.describes(Files.write(folder.resolve("d"), bytes))).isTrue();
    }
    for (String other : List.of("Notes: " + header, "{\"format\": \"other\"}\n" + header)) {
      assertThat(FileKind.DUMP.describes(Files.writeString(folder.resolve("d"), other))).isFalse();
    }
  }
}
