package lampi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file means the same, however an editor saved it. */
class SavedFilesTest {
  private interface Editor extends Function<String, byte[]> {}

  @TempDir Path folder;

  static List<Named<Editor>> editors() {
    return List.of(
        named("a byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8)),
        named(
            "UTF-16 from Windows",
            text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE)),
        named("UTF-16 with no mark", text -> text.getBytes(UTF_16BE)),
        named("carriage returns", text -> text.replace('\n', '\r').getBytes(UTF_8)),
        named("Windows-1252", text -> text.getBytes(ISO_8859_1)),
        named("no-break spaces", text -> text.replace(' ', '\u00A0').getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("editors")
  void programsImportsAndSettingsAreReadAlike(Editor editor) throws IOException {
    save(editor, "twice.lam", "# café\ntwice f x = f (f x);\n");
    Path lines = save(editor, "lines.lam", "# café\n(\\x. 1) (1 / 0)\ntwice (\\n. n * n) 3\n");
    Path settings = save(editor, "my.conf", "# café\nlampi {\n  encoding = need\n}\n");
    Path process = save(editor, "out.pi", "# café\nout<1>.\nout<2>\n");

    assertThat(
            Cli.run(
                "run",
                lines,
                "--each-line",
                "--config",
                settings,
                "--import",
                folder.resolve("twice.lam")))
        .isEqualTo(new Cli.Result(0, "1\n81\n", ""));
    assertThat(Cli.run("run", process).out()).isEqualTo("out<1>\nout<2>\n");
  }

  @ParameterizedTest
  @MethodSource("editors")
  void theOtherNotationsAreReadAlike(Editor editor) throws IOException {
    Path book = save(editor, "book.lam", "# café\nS = \\xyz.xz\n  (yz)\nK = \\xy.x \n \nSKK");
    Path indices = save(editor, "i.lam", "S = \\\\\\3 1\n\t(2 1)\nK = \\\\2 \n \nS K K\n\n");
    Path digits = save(editor, "id.BLC", "00 \n10\n\n");

    Cli.Result identity = new Cli.Result(0, "\\x. x\n", "");
    assertThat(Cli.run("run", book, "--language", "textbook")).isEqualTo(identity);
    assertThat(Cli.run("run", indices, "--language", "debruijn")).isEqualTo(identity);
    assertThat(Cli.run("run", digits)).isEqualTo(identity);
  }

  @Test
  void everyLambdaOfUnicodeBinds() {
    List<String> lines =
        "λ𝛌𝜆𝝀𝝺𝞴".codePoints().mapToObj(c -> Character.toString(c) + "a.a").toList();
    assertThat(Cli.withInput(String.join("\n", lines), "run", "-", "--each-line").out())
        .isEqualTo("\\x. x\n".repeat(6));
  }

  private Path save(Editor editor, String name, String text) throws IOException {
    return Files.write(folder.resolve(name), editor.apply(text));
  }
}
