package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static final String TEXT = "-- café\nλx. x\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkTellsTheEncoding(String charset) {
    assertThat(decoded(("\uFEFF" + TEXT).getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theEncodingIsFoundWithoutAMark(String charset) {
    assertThat(decoded(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
    assertThat(decoded("1".getBytes(Charset.forName(charset)))).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"windows-1253", "ISO-8859-7", "GBK", "Big5", "Shift_JIS", "EUC-JP", "EUC-KR"})
  void aCodePageIsKnownByItsLambda(String page) {
    String text = "-- αβγ\nk = λx y. x;\nk (\\z. z)\n";
    assertThat(Source.decode("k.lam", text.getBytes(Charset.forName(page))).text()).isEqualTo(text);
  }

  @Test
  void aWesternLetterIsNotTakenForALambda() {
    String text = "-- by Zoë Noël.\n1\n";
    assertThat(Source.decode("a.lam", text.getBytes(Charset.forName("windows-1252"))).text())
        .isEqualTo(text);
  }

  @Test
  void aCommentInWindows1252LeavesTheRestInUtf8() {
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes("-- café\n".getBytes(ISO_8859_1));
    bytes.writeBytes("λx. x\n".getBytes(UTF_8));
    assertThat(decoded(bytes.toByteArray())).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\r\r\n", "\u0085", "\u2028"})
  void everyLineEndBecomesANewline(String end) {
    assertThat(Source.of("f", TEXT.replace("\n", end)).text()).isEqualTo(TEXT);
  }

  @Test
  void aBinaryFileIsRefused() {
    assertThatThrownBy(() -> decoded(new byte[] {1, 0, 0, 2, 3})).hasMessageContaining("not text");
  }

  @Test
  void aFilePastTheLimitIsRefused() throws IOException {
    Path huge = folder.resolve("huge.lam");
    try (var file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(Source.SIZE_LIMIT + 1);
    }
    assertThatThrownBy(() -> Source.read(huge)).hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void aMissingFileNamesItsNeighbour() throws IOException {
    Path fib = Files.createFile(folder.resolve("fib.lam"));
    for (String typed : List.of("fbi.lam", "fib")) {
      assertThatThrownBy(() -> Source.read(folder.resolve(typed)))
          .hasMessageEndingWith("no such file; did you mean `" + fib + "`?");
    }
  }

  @Test
  void caretsStandUnderTheSpanAfterTabsAndAstralLetters() {
    Source source = Source.of("f.lam", "one\n\t𝜆n. fbi n\n");
    assertThat(new Span(source, 10, 13).describe("`fbi` is not defined", "did you mean `fib`?"))
        .isEqualTo(
            """
            f.lam:2:6: `fbi` is not defined
                𝜆n. fbi n
                    ^^^ did you mean `fib`?\
            """);
  }

  @Test
  void aHugeLineIsCutAroundTheCaret() {
    Source source = Source.of("f", "a".repeat(100_000) + "?" + "b".repeat(100_000));
    List<String> lines = new Span(source, 100_000, 100_001).describe("odd", "").lines().toList();
    assertThat(lines).allMatch(line -> line.length() < 160).startsWith("f:1:100001: odd");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('?'));
  }

  @Test
  void theEndOfTheTextHasAPlace() {
    assertThat(new Span(Source.of("f", "(x"), 2, 3).describe("unclosed", ""))
        .isEqualTo("f:1:3: unclosed\n  (x\n    ^");
  }

  @Test
  void onlyANearWordIsSuggested() {
    assertThat(SpellingSuggestions.nearest("fbi", List.of("map", "fib"))).contains("fib");
    assertThat(SpellingSuggestions.nearest("x", List.of("y", "fib"))).isEmpty();
  }

  private static String decoded(byte[] bytes) {
    return Source.decode("f", bytes).text();
  }
}
