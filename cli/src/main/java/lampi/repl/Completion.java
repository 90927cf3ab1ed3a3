package lampi.repl;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import lampi.encoder.syntax.Library;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** What Tab offers: commands, settings and their values, files, modules and defined names. */
final class Completion implements Completer {
  private static final Pattern COMMAND = Pattern.compile("\\s*:[a-z]*");
  private static final Pattern LOAD = Pattern.compile("\\s*:l[a-z]*\\s+");

  private final Workspace workspace;

  Completion(Workspace workspace) {
    this.workspace = workspace;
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
    int start = before.length();
    if (COMMAND.matcher(before).matches()) {
      start = before.indexOf(':');
    } else if (load.lookingAt()) {
      start = load.end();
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
      Directive.words().forEach(word -> candidates.add(new Candidate(word)));
    } else if (LOAD.matcher(before).matches()) {
      files(line.word(), candidates);
    } else if (isSet(before)) {
      String[] words = before.strip().split("\\s+", -1);
      (words.length == 1 ? Preference.names() : Preference.choicesOf(words[1]))
          .forEach(word -> candidates.add(new Candidate(word)));
    } else if (before.endsWith("import \"")) {
      Library.MODULES.forEach(module -> candidates.add(new Candidate(module + '"')));
    } else {
      workspace.names().forEach(name -> candidates.add(new Candidate(name)));
    }
  }

  private static void files(String typed, List<Candidate> candidates) {
    String folder =
        typed.substring(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(File.separator)) + 1);
    File[] files = Workspace.file(folder + ".").toFile().listFiles();
    for (File file : Objects.requireNonNullElse(files, new File[0])) {
      String name = file.getName() + (file.isDirectory() ? "/" : "");
      if (!file.isHidden() || typed.startsWith(folder + ".")) {
        candidates.add(new Candidate(folder + name, name, null, null, null, null, false));
      }
    }
  }
}
