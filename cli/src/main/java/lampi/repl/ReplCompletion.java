package lampi.repl;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import lampi.encoder.syntax.StandardLibrary;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * What Tab offers: commands, options, settings and their values, files, modules and defined names.
 */
final class ReplCompletion implements Completer {
  private static final Pattern COMMAND = Pattern.compile("\\s*:[a-z]*");
  private static final Pattern LOAD = Pattern.compile("\\s*:l[a-z]*\\s+");

  private static final Pattern OPTION_OR_PATH =
      Pattern.compile("\\s*:[ertcp].*?\\s(--[a-z-]*|[\\w.~-]*/[\\w./-]*)$");

  private final ReplState state;
  private final CommandOptions options;

  ReplCompletion(ReplState state, CommandOptions options) {
    this.state = state;
    this.options = options;
  }

  /** The word that ends at the cursor. Nothing in it is quoted or escaped. */
  private record Word(String line, int start, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
      return cursor - start;
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }
  }

  static ParsedLine wordAt(String line, int cursor) {
    String before = line.substring(0, Math.min(cursor, line.length()));
    var load = LOAD.matcher(before);
    var special = OPTION_OR_PATH.matcher(before);
    int start = before.length();
    if (COMMAND.matcher(before).matches()) {
      start = before.indexOf(':');
    } else if (load.lookingAt()) {
      start = load.end();
    } else if (special.matches()) {
      start = special.start(1);
    } else {
      while (start > 0 && isInWord(before.charAt(start - 1), isSet(before))) {
        start--;
      }
    }
    return new Word(line, start, before.length());
  }

  private static boolean isInWord(char c, boolean isSetting) {
    return (Character.isLetterOrDigit(c) && c != 'λ') || c == '_' || c == (isSetting ? '-' : '\'');
  }

  private static boolean isSet(String text) {
    return text.stripLeading().startsWith(":s");
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.wordCursor());
    if (before.isBlank() && line.word().startsWith(":")) {
      ReplDirective.words().forEach(word -> candidates.add(new Candidate(word)));
    } else if (LOAD.matcher(before).matches() || line.word().contains("/")) {
      files(line.word(), candidates);
    } else if (isSet(before)) {
      String[] words = before.strip().split("\\s+", -1);
      (words.length == 1 ? ReplSetting.names() : ReplSetting.choicesOf(words[1]))
          .forEach(word -> candidates.add(new Candidate(word)));
    } else if (before.endsWith("import \"")) {
      StandardLibrary.MODULES.forEach(module -> candidates.add(new Candidate(module + '"')));
    } else {
      inCommand(before.strip(), line.word()).forEach(word -> candidates.add(new Candidate(word)));
    }
  }

  /** An option, an option's value, or else a name. */
  private List<String> inCommand(String before, String typed) {
    List<String> words = List.of(before.split("\\s+"));
    Map<String, List<String>> flags =
        ReplDirective.find(words.get(0))
            .filter(ReplDirective::isDelegated)
            .map(options::of)
            .orElse(Map.of());
    List<String> values = flags.getOrDefault(words.get(words.size() - 1), List.of());
    return typed.startsWith("--")
        ? List.copyOf(flags.keySet())
        : values.isEmpty() ? state.names() : values;
  }

  private static void files(String typed, List<Candidate> candidates) {
    String folder =
        typed.substring(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(File.separator)) + 1);
    File[] files = ReplState.file(folder + ".").toFile().listFiles();
    for (File file : Objects.requireNonNullElse(files, new File[0])) {
      String name = file.getName() + (file.isDirectory() ? "/" : "");
      if (!file.isHidden() || typed.startsWith(folder + ".")) {
        candidates.add(new Candidate(folder + name, name, null, null, null, null, false));
      }
    }
  }
}
