package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written for Mermaid and Graphviz is within their limits, or says how to be. */
class DrawingLimitsTest {
  private static final int MERMAID_LIMIT = 50_000;

  @TempDir Path folder;

  private Cli.Result mermaid(Object... options) {
    return Cli.run("trace", "export", folder.resolve("d"), "--format=mermaid", List.of(options));
  }

  @Test
  void theNoteOnALongDiagramGivesALimitThatFits() {
    String fib = "f n = if n < 2 then n else f (n - 1) + f (n - 2); f 11";
    Cli.run("run", "-e", fib, "--trace", folder.resolve("d"));
    Cli.Result whole = mermaid();
    assertThat(whole.out().length()).isGreaterThan(MERMAID_LIMIT);
    Matcher advice = Pattern.compile("--limit (\\d+)").matcher(whole.err());
    assertThat(advice.find()).as(whole.err()).isTrue();

    Cli.Result limited = mermaid("--limit", advice.group(1));
    assertThat(limited.out().length()).isBetween(MERMAID_LIMIT - 200, MERMAID_LIMIT);
    assertThat(limited.err()).doesNotContain("Mermaid");
  }

  @Test
  void oneHugeNumberDoesNotMakeADiagramTooLong() {
    Cli.run("run", "-e", "7".repeat(60_000), "--trace", folder.resolve("d"));
    assertThat(mermaid().out()).contains("777…").hasSizeLessThan(MERMAID_LIMIT);
  }

  @Test
  void aLongLabelOfATreeIsWholeInShortStrings() {
    String digits = "7".repeat(17_000);
    String dot = Cli.run("tree", "-e", digits, "--format=dot").out();
    assertThat(dot.split("\"")).allMatch(string -> string.length() < 1_000);
    assertThat(dot.replace("\\n\" +\n    \"", "")).contains('"' + digits + '"');
  }
}
