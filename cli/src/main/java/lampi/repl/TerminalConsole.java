package lampi.repl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.keymap.KeyMap;
import org.jline.reader.Buffer;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Entries from a person, with editing, history and completion. Ctrl-C interrupts the caller. */
public final class TerminalConsole implements Console {
  /** JLine logs a stack trace whenever it cannot keep the history, as in a read-only home. */
  private static final Logger JLINE = Logger.getLogger("org.jline");

  private final Terminal terminal;
  private final ReplState state;
  private final LineReader entries;
  private final LineReader answers;
  private final Deque<String> pasted = new ArrayDeque<>();

  TerminalConsole(Terminal terminal, ReplState state, CommandOptions options) {
    this.terminal = terminal;
    this.state = state;
    Thread caller = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> caller.interrupt());
    answers = reader().build();
    entries =
        reader()
            .parser(this::parse)
            .completer(new ReplCompletion(state, options))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, " | ")
            .variable(LineReader.HISTORY_FILE, history())
            .build();
    Objects.requireNonNull(entries.getKeyMaps().get(LineReader.EMACS))
        .bind((Widget) this::controlD, KeyMap.ctrl('D'));
  }

  /**
   * Handles Ctrl-D. On an empty line of an unfinished entry it discards the entry, where JLine
   * would list all names.
   */
  private boolean controlD() {
    Buffer buffer = entries.getBuffer();
    boolean inEmptyLine = buffer.cursor() == buffer.length() && buffer.prevChar() == '\n';
    return inEmptyLine ? buffer.clear() : buffer.delete();
  }

  /** Opens a console on the terminal of this process. */
  public static TerminalConsole open(ReplState state, CommandOptions options) throws IOException {
    JLINE.setLevel(Level.OFF);
    return new TerminalConsole(
        TerminalBuilder.builder().system(true).dumb(true).graphemeCluster(false).build(),
        state,
        options);
  }

  /**
   * A reader with history expansion turned off, since that would remove every backslash and {@code
   * !}.
   */
  private LineReaderBuilder reader() {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("lampi")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .option(LineReader.Option.INSERT_TAB, false);
  }

  private Path history() {
    String chosen = state.settings().getString("lampi.repl.history");
    String state = System.getenv("XDG_STATE_HOME");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    return state == null || state.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".local", "state", "lampi", "history")
        : Path.of(state, "lampi", "history");
  }

  private ParsedLine parse(String text, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE && state.isUnfinished(last(text))) {
      throw new EOFError(-1, -1, "the term is unfinished");
    }
    return ReplCompletion.wordAt(text, cursor);
  }

  private String last(String text) {
    return state.entries(text).getLast();
  }

  @Override
  public @Nullable String entry() {
    // A Ctrl-C that came as the last entry ended has nothing left to stop.
    Thread.interrupted();
    while (pasted.isEmpty()) {
      try {
        pasted.addAll(state.entries(entries.readLine("λ> ")));
      } catch (UserInterruptException e) {
        Thread.interrupted();
      } catch (EndOfFileException e) {
        return null;
      }
    }
    return pasted.poll();
  }

  @Override
  public @Nullable String answer(String prompt) {
    try {
      return pasted.isEmpty() ? answers.readLine(prompt) : pasted.poll();
    } catch (UserInterruptException | EndOfFileException e) {
      Thread.interrupted();
      return null;
    }
  }

  @Override
  public boolean isInteractive() {
    return true;
  }

  @Override
  public void forgetPasted() {
    pasted.clear();
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException terminalIsGone) {
      // There is nothing left to restore.
    }
  }
}
