package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandDispatcherTest {
  /** A word of the shell, quoted or bare. */
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|[^ ]+");

  @TempDir Path folder;

  static List<Commands.Entry> commands() {
    return Commands.ALL;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandsHelpHasExamplesThatItAccepts(Commands.Entry command) {
    String help = Cli.run(command.words(), "--help").out();
    String call = "lampi " + command.name();
    List<String> examples =
        help.substring(help.indexOf("\nExamples:\n"))
            .lines()
            .filter(line -> line.contains(call))
            .toList();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      command
          .parser()
          .parseArgs(
              WORD.matcher(example.substring(example.indexOf(call) + call.length()))
                  .results()
                  .map(MatchResult::group)
                  .takeWhile(word -> !word.matches("[|<>&)#].*"))
                  .toArray(String[]::new));
    }
    assertThat(Cli.run("--help").out()).contains("  " + command.name() + " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu                            | did you mean `lampi run`?
          fib.lam                        | did you mean `lampi run fib.lam`?
          trace lsit                     | did you mean `lampi trace list`?
          run                            | give one program
          run -e 1 --enigne actors       | did you mean `--engine`?
          run -e 1 --encoding optimized  | did you mean `optimised`?
          run -e 1 --max-steps many      | `many` is not a count
          run -e 1 --timeout soon        | `soon` is not a time
          run -e 1 --workers 2e9         | too many: at most 1024
          run -e 1 --visible             | did you mean `--visible-only`?
          run -e 1 --strategy need       | it goes with reduce
          run -e x.x                     | If the shell took a backslash
          run (\\x.x)                     | put -e before it
          cluster start                  | did you mean `lampi node FILE`?
          cluster init 3                 | `3` is no host
          completion fish                | none for fish
          trace show -                   | name /dev/stdin
          trace export a.jsonl -o a.svg  | `lampi trace view` draws a page
          run -e f x                     | give one program
          run -e 1 --set engine=actors   | did you mean `lampi.engine`?
          run -e 1 --set lampi.order=up  | `up` is not one of left, right, parallel
          run -e 1 --io bits --as nat    | cannot go with --as
          run -e 1 --config absent.conf  | absent.conf: no such file
          """)
  void misuseIsStatusTwoWithTheNextStep(String line, String advice) {
    Cli.Result result = Cli.run(List.of(line.split(" ")));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(advice).doesNotContain("Exception");
  }

  @Test
  void aFlagOverridesAnAssignmentWhichOverridesAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("my.conf"), "lampi.encoding = need");
    List<Object> run = List.of("run", "-e", "(\\x. 1) (1 / 0)", "--config", file);
    assertThat(Cli.run(run).status()).isZero();
    assertThat(Cli.run(run, "--set", "lampi.encoding=milner").status()).isEqualTo(4);
    assertThat(Cli.run(run, "--encoding", "name", "--set", "lampi.encoding=milner").status())
        .isZero();
  }

  @Test
  void aBadSettingNamesItsFileAndLine() throws IOException {
    Path file = Files.writeString(folder.resolve("my.conf"), "lampi {\n  workers = some\n}");
    assertThat(Cli.run("run", "-e", "1", "--config", file).err()).contains("my.conf: 2", "`some`");
  }

  @Test
  void aFullDiskIsNoSuccess() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(Cli.withStreams(InputStream.nullInputStream(), full, "run", "-e", "1"))
        .isEqualTo(
            new Cli.Result(2, "", "standard output cannot be written: No space left on device\n"));
  }

  @Test
  void theVersionIsTheProjects() {
    assertThat(Cli.run("--version").out()).matches("lampi \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void completionOffersValuesAsTheyAreTypedAndOtherwiseFiles() {
    assertThat(Cli.run("completion").out())
        .contains("--each-line", "\"optimised\"")
        .doesNotContain("OPTIMISED", "+o default");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpFitsEightyColumnsWithItsExamplesUnbroken(Commands.Entry command) {
    String help = Cli.run(command.words(), "--help").out();
    assertThat((help + Cli.run("--help").out()).lines()).allMatch(line -> line.length() <= 80);
    assertThat(help.substring(help.indexOf("Examples:")).lines().skip(1))
        .allMatch(line -> line.contains("lampi " + command.name()));
  }

  @Test
  void aClustersFileIsNotTakenForMereSettings() {
    Cli.Result result =
        Cli.run("run", "-e", "1", "--config", Cli.ROOT.resolve("conf/cluster/client.conf"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("give it with --cluster");
  }
}
