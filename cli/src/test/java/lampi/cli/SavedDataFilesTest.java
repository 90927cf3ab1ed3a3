package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Settings, tables, dumps and scripts mean the same however an editor saved them. */
class SavedDataFilesTest {
  enum Saved {
    WITH_A_MARK(UTF_8, text -> "\uFEFF" + text),
    WITH_CRLF(UTF_8, text -> text.replace("\n", "\r\n")),
    WITH_CR(UTF_8, text -> text.replace("\n", "\r")),
    WITH_NO_LAST_NEWLINE(UTF_8, String::stripTrailing),
    WITH_BLANK_LINES(UTF_8, text -> "\n" + text + "\n\n"),
    BY_POWERSHELL(UTF_16LE, text -> "\uFEFF" + text.replace("\n", "\r\n")),
    BIG_ENDIAN(UTF_16, text -> text),
    WIDE_WITH_NO_MARK(UTF_16LE, text -> text);

    private final Charset charset;

    @SuppressWarnings("ImmutableEnumChecker") // The edits are pure functions.
    private final UnaryOperator<String> edit;

    Saved(Charset charset, UnaryOperator<String> edit) {
      this.charset = charset;
      this.edit = edit;
    }
  }

  @TempDir Path folder;

  private Path save(Saved way, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), way.edit.apply(text), way.charset);
  }

  @ParameterizedTest
  @EnumSource
  void settingsAndThePropertiesThatTheyIncludeAreObeyed(Saved way) throws IOException {
    save(way, "more.properties", "lampi.encoding=need\n");
    Path settings = save(way, "my.conf", "# mine\ninclude \"more.properties\"\n");
    assertThat(Cli.run("encode", "-e", "f y", "--config", settings))
        .isEqualTo(Cli.run("encode", "-e", "f y", "--encoding", "need"));
  }

  @ParameterizedTest
  @EnumSource
  void everyPairIsChecked(Saved way) throws IOException {
    Path table = save(way, "p.tsv", "name\tleft\tright\nid\tλx. x\tλy. y\nfree\tx\ty\n");
    Cli.Result result = Cli.run("check", "--pairs", table);
    assertThat(result.out().lines().map(line -> line.split("\\W", 2)[0]))
        .containsExactly("yes", "no");
    assertThat(result.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void aDumpOfReleaseOneIsShownWhole(Saved way) throws IOException {
    Path dump =
        Cli.ROOT.resolve("calculus/src/test/resources/lampi/calculus/trace/version-1.jsonl");
    Cli.Result result = Cli.run("trace", "show", save(way, "d.jsonl", Files.readString(dump)));
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result).isEqualTo(Cli.run("trace", "show", dump));
  }

  @ParameterizedTest
  @EnumSource
  void aScriptIsPlayedToItsEnd(Saved way) throws IOException {
    Path script = save(way, "s.txt", "-- a call\np<@1>\n@1(41, @2)\n@2<42>\n");
    Cli.Result result = Cli.run(List.of("trace", "record", "-e", "\\n. n + 1"), "--script", script);
    assertThat(result.out()).as(result.err()).isEqualTo("p<@1>\n@1(41, @2)\n@2<42>\n");
  }
}
