package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/** Checks that the manual agrees with what lampi does. */
class ManualTest {
  /** In a {@code console} block, a command follows {@code $}, and then comes what it prints. */
  private static final Pattern COMMAND =
      Pattern.compile("^\\$ (.*)\\n((?:(?!\\$ |```).*\\n)*)", Pattern.MULTILINE);

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCommandsOfTheReadmePrintWhatItShows(@TempDir Path folder) throws Exception {
    assertCommandsPrintWhatIsShown("README.md", 5, folder);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theStagesOfTheArchitecturePageAreThoseOfTheCompiler(@TempDir Path folder) throws Exception {
    assertCommandsPrintWhatIsShown("docs/architecture.md", 3, folder);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCommandsOfTheTutorialPrintWhatItShows(@TempDir Path folder) throws Exception {
    assertCommandsPrintWhatIsShown("docs/tutorial.md", 14, folder);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCommandsOfTheTheoryPagePrintWhatItShows(@TempDir Path folder) throws Exception {
    assertCommandsPrintWhatIsShown("docs/theory.md", 3, folder);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCommandsOfThePagesOnVerificationPrintWhatTheyShow(
      @TempDir Path folder, @TempDir Path other) throws Exception {
    assertCommandsPrintWhatIsShown("docs/verification.md", 7, folder);
    assertCommandsPrintWhatIsShown("examples/paper/README.md", 1, other);
  }

  /** Runs a page's commands in order in one folder, so each can read what earlier ones wrote. */
  private static void assertCommandsPrintWhatIsShown(String name, int minimumCommands, Path folder)
      throws IOException {
    Path examples =
        Files.createSymbolicLink(folder.resolve("examples"), Cli.ROOT.resolve("examples"));
    Files.copy(Cli.ROOT.resolve("LICENSE"), folder.resolve("LICENSE"));
    writeLauncher(folder.resolve("lampi"));
    var commands = COMMAND.matcher(page(name)).results().toList();
    assertThat(commands).hasSizeGreaterThanOrEqualTo(minimumCommands);
    for (var command : commands) {
      Process shell =
          new ProcessBuilder("sh", "-c", command.group(1))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      shell.getOutputStream().close();
      assertThat(shell.getInputStream().readAllBytes())
          .asString(UTF_8)
          .as(command.group(1))
          .isEqualTo(command.group(2));
    }
    Files.delete(examples);
  }

  /** Writes a launcher that runs the classes under test. The real one would start a build. */
  private static void writeLauncher(Path file) throws IOException {
    String java =
        Cli.child(List.of("-XX:TieredStopAtLevel=1")).command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(file, "#!/bin/sh\nLC_ALL=C.UTF-8 exec " + java + " \"$@\"\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  @Test
  void theCommandLinesPageNamesEveryCommandEveryFlagOfRunAndItsSettings() throws IOException {
    String page = page("docs/command-line.md");
    assertThat(Commands.ALL).allSatisfy(command -> assertThat(page).contains("`" + command.name()));
    assertThat(Commands.find(List.of("run")).orElseThrow().parser().getCommandSpec().options())
        .map(OptionSpec::longestName)
        .allSatisfy(flag -> assertThat(page).contains("`" + flag));
    assertThat(SettingsReader.defaults().getObject("lampi").keySet())
        .allSatisfy(setting -> assertThat(page).contains("`lampi." + setting));
  }

  private static String page(String name) throws IOException {
    return Files.readString(Cli.ROOT.resolve(name));
  }
}
