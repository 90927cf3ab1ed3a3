package lampi.repl;

import com.typesafe.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import lampi.calculus.pifra.PifraReader;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;
import lampi.calculus.trace.Lts;
import lampi.context.DataAdapter;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.StandardLibrary;
import lampi.encoder.syntax.SyntaxHints;
import lampi.load.LanguageHints;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import lampi.load.SourceLanguage;
import lampi.play.TracedProcess;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/**
 * The definitions and settings that last from one entry to the next. An entry with an error changes
 * nothing.
 */
public final class ReplState {
  /**
   * Matches a file's name, which may stand in quotes. Outside a text or a float, a term has a dot
   * only after a λ or a backslash, so the one term that matches is a text that names a file.
   */
  private static final Pattern FILE =
      Pattern.compile("(\"?)[^\\\\λ\\n\"]*\\.(lam|pi|blc|blc8|ulamb)\\1");

  /** What comes before the term in a command that takes one. */
  private static final Pattern COMMAND = Pattern.compile("\\s*:[ertcp]\\S*(\\s+--\\S+)*");

  private static final ProgramLoader PIFRA =
      new ProgramLoader(SourceLanguage.PIFRA, LambdaScope.EMPTY);

  private LambdaScope scope;
  private Config settings;
  private Consumer<List<String>> notes = ignored -> {};
  private int texts;

  /** Whether the last entry was λ text that began in the first column. */
  private boolean atMargin;

  public ReplState(LambdaScope scope, ReplLanguage language, Config settings) {
    this.scope = scope;
    this.settings = SettingsReader.with(settings, ReplSetting.LANGUAGE, SettingValues.of(language));
  }

  /** Sets the listener for the warnings about each text that is read from now on. */
  public void onNotes(Consumer<List<String>> listener) {
    notes = listener;
  }

  public Config settings() {
    return settings.withoutPath(ReplSetting.LANGUAGE);
  }

  /** The defined names, in order. */
  public List<String> names() {
    return scope.names().stream().sorted().toList();
  }

  /**
   * Changes a setting, given as its name and its value. Given only a name it describes that
   * setting, and given nothing it describes them all.
   */
  public List<String> set(String arguments) {
    if (arguments.isEmpty()) {
      return ReplSetting.ALL.stream().map(setting -> setting.describe(settings)).toList();
    }
    String[] words = arguments.split("[\\s=]+", 2);
    ReplSetting setting = ReplSetting.named(words[0]);
    if (words.length == 1) {
      return List.of(setting.describe(settings));
    }
    settings = setting.set(settings, words[1]);
    scope = scope.in(language().notation());
    return List.of();
  }

  private ReplLanguage language() {
    return SettingsReader.choice(settings, ReplSetting.LANGUAGE, ReplLanguage.class);
  }

  /** Whether the argument of a command, which is a text or a file's name, is read as pifra. */
  public boolean isPifra(String argument) {
    return language() == ReplLanguage.PIFRA
        && (!isFile(argument) || file(argument).toString().endsWith(".pi"));
  }

  /** Takes a text's imports and definitions, and gives its terms. */
  public List<LoadedProgram> enter(String text) {
    String word = text.strip();
    if (List.of("help", "quit", "exit").contains(word) && !scope.names().contains(word)) {
      throw new BadInput("commands start with a colon: `:help` lists them, and `:quit` leaves");
    }
    ReplHints.refuseFlags(text.substring(text.lastIndexOf('\n') + 1));
    Source source = source(text);
    int start = Whitespace.skip(source.text(), 0, source.text().length());
    boolean empty = start == source.text().length();
    if (language() == ReplLanguage.PIFRA) {
      return empty ? List.of() : noted(PIFRA.parse(source));
    }
    boolean indented = !empty && start > 0 && source.text().charAt(start - 1) != '\n';
    if (indented && atMargin) {
      notes.accept(List.of(SyntaxHints.indented(new Span(source, start, source.text().length()))));
    }
    atMargin = !empty && !indented;
    return enter(source, scope);
  }

  /**
   * Like {@link #enter(String)}, for a file or a standard module. A file that is not λ text has a
   * program and no definitions.
   */
  public List<LoadedProgram> load(Path file) {
    if (StandardLibrary.MODULES.contains(file.toString()) && !Files.exists(file)) {
      scope = scope.importing(file.toString());
      return List.of();
    }
    ProgramLoader loader = loader(file, scope);
    if (loader.languageOf(file.toString()) == SourceLanguage.LAMBDA) {
      return enter(Source.read(file), scope.beside(file));
    }
    return noted(loader.read(file));
  }

  private List<LoadedProgram> noted(LoadedProgram program) {
    notes.accept(program.notes());
    return List.of(program);
  }

  /**
   * A π file sees only what it imports itself. A definition at the prompt would otherwise capture a
   * public name that is spelt the same.
   */
  private ProgramLoader loader(Path file, LambdaScope within) {
    ProgramLoader loader = new ProgramLoader(null, within);
    if (loader.languageOf(file.toString()) != SourceLanguage.PI) {
      return loader;
    }
    return language() == ReplLanguage.PIFRA ? PIFRA : new ProgramLoader(null, LambdaScope.EMPTY);
  }

  private List<LoadedProgram> enter(Source source, LambdaScope within) {
    List<LambdaScope.Entry> entries;
    try {
      entries = within.open(settings.getBoolean("lampi.repl.open")).read(source);
    } catch (BadInput e) {
      throw LanguageHints.orPifra(e, source);
    }
    scope = entries.get(entries.size() - 1).scope().beside(Path.of("."));
    notes.accept(entries.stream().flatMap(entry -> entry.notes().stream()).toList());
    return ProgramLoader.programs(source, entries);
  }

  /**
   * The argument of a command: a file, or a term that may be open, and quoted as in a shell. It
   * defines nothing.
   */
  public LoadedProgram argument(String argument) {
    if (isFile(argument)) {
      Path file = file(argument);
      return loader(file, scope.open(true)).read(file);
    }
    ProgramLoader loader = isPifra(argument) ? PIFRA : new ProgramLoader(null, scope.open(true));
    return loader.parse(source(unquoted(argument)));
  }

  /** The argument of a command as the command line takes it, without being read here. */
  public static List<String> words(String argument) {
    return isFile(argument)
        ? List.of(file(argument).toString())
        : List.of("-e", unquoted(argument));
  }

  private static boolean isFile(String argument) {
    return FILE.matcher(argument).matches();
  }

  private static String unquoted(String argument) {
    return argument.replaceFirst("(?s)^'(.+)'$", "$1");
  }

  /**
   * Like {@link #argument}, for a command that the command line runs. That command reads the file
   * or the printed term again, and prints its warnings. So the listener gets the warnings only if
   * the printed term has none.
   */
  public LoadedProgram program(String argument) {
    LoadedProgram program = argument(argument);
    if (program instanceof LoadedProgram.Lambda && !program.notes().isEmpty()) {
      Source printed = Source.of("", LambdaPrinter.print(program.term()));
      if (LambdaScope.EMPTY.open(true).program(printed).notes().isEmpty()) {
        notes.accept(program.notes());
      }
    }
    return program;
  }

  /** A program as a process to play against. */
  public TracedProcess subject(LoadedProgram program) {
    ReplSetting.LtsChoice system =
        SettingsReader.choice(settings, "lampi.repl.lts", ReplSetting.LtsChoice.class);
    return TracedProcess.of(
        program,
        SettingsReader.choice(settings, "lampi.encoding", EncodingKind.class),
        SettingsReader.choice(settings, "lampi.order", EvaluationOrder.class),
        system == ReplSetting.LtsChoice.AUTO ? null : Lts.valueOf(system.name()),
        DataAdapter.DATA);
  }

  /** A file's name as it is typed: perhaps in quotes, perhaps from {@code ~}. */
  public static Path file(String typed) {
    String name = typed.replaceFirst("^\"(.*)\"$", "$1");
    return Path.of(
        name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
  }

  private Source source(String text) {
    return Source.of("<entry " + ++texts + ">", text);
  }

  /** Whether an entry stops in the middle of a term. An empty line ends it even so. */
  boolean isUnfinished(String entry) {
    if (entry.substring(entry.lastIndexOf('\n') + 1).isBlank()) {
      return false;
    }
    if (!ReplDirective.isCommand(entry)) {
      return stopsEarly(entry) || (language() != ReplLanguage.PIFRA && awaitsArms(entry));
    }
    var command = COMMAND.matcher(entry);
    if (!command.lookingAt()) {
      return false;
    }
    String term = entry.substring(Math.max(command.end(), EntryText.comma(entry) + 1));
    return entry.stripTrailing().endsWith(",") || stopsEarly(term);
  }

  private boolean stopsEarly(String text) {
    return language() == ReplLanguage.PIFRA
        ? Whitespace.skip(text, 0, text.length()) < text.length() && PifraReader.isUnfinished(text)
        : scope.isUnfinished(text);
  }

  /**
   * Whether an entry stops before the brace of a {@code case}. Up to there it parses as a call of a
   * function that is called {@code case}, and it is one if that makes it a legal entry.
   */
  private boolean awaitsArms(String entry) {
    return entry.contains("case")
        && !reads(entry, settings.getBoolean("lampi.repl.open"))
        && (reads(entry + "\n of { _ -> 0 }", true) || reads(entry + "\n { _ -> 0 }", true));
  }

  private boolean reads(String text, boolean open) {
    try {
      scope.open(open).read(Source.of("", text));
      return true;
    } catch (BadInput e) {
      return false;
    }
  }

  /**
   * The entries of a text that was pasted or edited as a whole. A line belongs to the entry before
   * it if that is unfinished or the line is indented. Definitions in a row may call each other.
   */
  Deque<String> entries(String text) {
    Deque<String> entries = new ArrayDeque<>();
    for (String line : text.split("\r\n|\r|\n", -1)) {
      String last = entries.peekLast();
      boolean continues =
          last != null
              && (isUnfinished(last)
                  || (line.matches("\\s+\\S.*") && !last.isBlank())
                  || (last.stripTrailing().endsWith(";") && !ReplDirective.isCommand(line)));
      entries.add(continues ? entries.removeLast() + "\n" + line : line);
    }
    return entries;
  }
}
