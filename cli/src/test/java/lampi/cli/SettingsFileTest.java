package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.InputException;
import lampi.Lampi;
import lampi.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  @TempDir Path folder;

  private Cli.Result encodeWith(String settings) throws IOException {
    Path file = Files.writeString(folder.resolve("my.conf"), settings, UTF_16);
    return Cli.run("encode", "-e", "f y", "--config", file);
  }

  private static Cli.Result byNeed() {
    return Cli.run("encode", "-e", "f y", "--encoding", "need");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lampi.encoding", "LAMPI.ENCODING", "\"lampi.encoding\"", "lmapi.encoding",
        "lampi-encoding", "lampi.encodng", "encoding", "Encoding"
      })
  void aMistypedKeyIsRefusedAndTheSuggestedOneWorks(String key) throws IOException {
    Cli.Result result = encodeWith("\n" + key + " = need");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("my.conf: 2", "did you mean `lampi.encoding`?");
    assertThat(encodeWith("lampi.encoding = need")).isEqualTo(byNeed());
  }

  @Test
  void otherKeysMayServeSubstitutionsAndAkka() throws IOException {
    assertThat(encodeWith("Encoding = need\nlampi.encoding = ${Encoding}\nakka.loglevel = OFF"))
        .isEqualTo(byNeed());
  }

  @Test
  void aFileInAnyEncodingIncludesItsNeighbours() throws IOException {
    Files.writeString(folder.resolve("common.conf"), "lampi.encoding = need\r\n", UTF_16);
    assertThat(encodeWith("include \"common.conf\"")).isEqualTo(byNeed());
    assertThat(encodeWith("include \"common\"\ninclude \"absent\"")).isEqualTo(byNeed());
    assertThat(encodeWith("include required(\"absent\")").status()).isEqualTo(2);
    assertThat(encodeWith("include \"my.conf\"").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lampi.encoding", "lampi.encodng"})
  void theLibraryRefusesAMistypedKey(String key) {
    assertThatThrownBy(() -> Lampi.create(ConfigFactory.parseString(key + " = need")))
        .isInstanceOf(InputException.class)
        .hasMessage("String: 1: `" + key + "` is not a setting; did you mean `lampi.encoding`?");
  }

  @Test
  void theLibraryLeavesAnApplicationItsOwnKeys() {
    String own =
        "timeout = 5, lamp.order = 1, lampi.runtime.worker-dispatcher.shutdown-timeout = 2s";
    try (Lampi lampi =
        Lampi.create(
            ConfigFactory.parseString(own + ", lampi.encoding = need")
                .withFallback(ConfigFactory.load()))) {
      assertThat(lampi.run(Program.parse("(\\x. 1) (1 / 0)")).join().output()).isEqualTo("1\n");
    }
  }
}
