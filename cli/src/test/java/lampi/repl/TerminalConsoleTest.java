package lampi.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.encoder.syntax.LambdaScope;
import lampi.settings.SettingsReader;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Keys pressed at a terminal that exists only in memory. */
@Timeout(30)
class TerminalConsoleTest {
  private static final String UP = "\u0010";
  private static final String END_OF_INPUT = "\u0004";

  private static final CommandOptions OPTIONS =
      directive -> Map.of("--relation", List.of("enf", "below"), "--depth", List.of());

  @TempDir Path folder;

  private ReplState state() {
    String history = folder.resolve("state/history").toString();
    return new ReplState(
        LambdaScope.EMPTY,
        ReplLanguage.LAMBDA,
        SettingsReader.with(SettingsReader.defaults(), "lampi.repl.history", history));
  }

  private static LineDisciplineTerminal terminal() throws IOException {
    var terminal =
        new LineDisciplineTerminal("test", "xterm", OutputStream.nullOutputStream(), UTF_8);
    terminal.setSize(Size.of(100, 30));
    Attributes raw = new Attributes();
    raw.setControlChar(Attributes.ControlChar.VEOF, END_OF_INPUT.charAt(0));
    terminal.setAttributes(raw);
    return terminal;
  }

  private static List<String> entries(ReplState state, String keys) throws IOException {
    LineDisciplineTerminal terminal = terminal();
    terminal.processInputBytes((keys + END_OF_INPUT).getBytes(UTF_8));
    List<String> entries = new ArrayList<>();
    try (Console console = new TerminalConsole(terminal, state, OPTIONS)) {
      for (String entry = console.entry(); entry != null; entry = console.entry()) {
        entries.add(entry);
      }
    }
    return entries;
  }

  @Test
  void anEntryComesBackFromTheHistoryOfAnEarlierSessionToTheLetter() throws IOException {
    String entry = "\\n. λx.\nn != x";
    assertThat(entries(state(), entry.replace('\n', '\r') + "\r")).containsExactly(entry);
    assertThat(entries(state(), UP + "\r")).containsExactly(entry);
  }

  @Test
  void tabCompletesNamesCommandsSettingsAndFiles() throws IOException {
    ReplState state = state();
    state.enter("factorial = 1");
    Path file = Files.createFile(folder.resolve("my file.lam"));
    assertThat(entries(state, "(fa\t)\r:pl\tx\r:set enc\topt\t\r:load " + folder + "/my\t\r"))
        .map(entry -> entry.replace(" )", ")").strip())
        .containsExactly("(factorial)", ":play x", ":set encoding optimised", ":load " + file);
  }

  @Test
  void aPastedTextIsSplitIntoEntriesByItsLayout() throws IOException {
    String text = "even n = odd n;\nodd n = even n;\n:names\n1\n  + 2\n3";
    assertThat(entries(state(), "\u001b[200~" + text + "\u001b[201~\r"))
        .containsExactly("even n = odd n;\nodd n = even n;", ":names", "1\n  + 2", "3");
  }

  @Test
  void controlCInterruptsTheThreadThatEvaluates() throws IOException {
    Terminal terminal = terminal();
    try (var unused = new TerminalConsole(terminal, state(), OPTIONS)) {
      terminal.raise(Terminal.Signal.INT);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void tabCompletesTheOptionsOfACommandAndItsFiles() throws IOException {
    Path file = Files.createFile(folder.resolve("term.lam"));
    assertThat(entries(state(), ":check x, y --rel\tb\t\r:tree " + folder + "/te\t\r"))
        .map(String::strip)
        .containsExactly(":check x, y --relation below", ":tree " + file);
  }

  @Test
  void tabCompletesAModule() throws IOException {
    assertThat(entries(state(), "import \"par\t\r"))
        .map(String::strip)
        .containsExactly("import \"parallel\"");
  }

  @Test
  void inPastedTextAnAtomIsNoCommand() throws IOException {
    String function = "f t = case t of {\n:leaf -> \";\";\n_ -> 1 };\n:leaf == f 1";
    assertThat(entries(state(), "\u001b[200~" + function + "\n:names\u001b[201~\r"))
        .containsExactly(function, ":names");
  }

  @Test
  void controlDGivesUpAnUnfinishedEntry() throws IOException {
    assertThat(entries(state(), "(1 +\r" + END_OF_INPUT + "2\r")).containsExactly("2");
  }
}
