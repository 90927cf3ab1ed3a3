package lampi.repl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.SpellingSuggestions;
import lampi.calculus.text.Whitespace;
import lampi.settings.SettingValues;

/**
 * The commands of the REPL. A command may be shortened: {@code :l} means {@code :load}. If several
 * match, the first in this list wins.
 */
public enum ReplDirective {
  LOAD("FILE", "take a file's definitions, and run its program"),
  SET("[NAME VALUE]", "change a setting, such as the encoding; or list them"),
  NAMES("", "list what is defined"),
  ENCODE("TERM", "show the π process"),
  REDUCE("TERM", "evaluate by the reference evaluator, step by step"),
  TREE("TERM", "show the Eager Tree"),
  CHECK("TERM, TERM", "decide whether two terms are equivalent"),
  VERIFY("TERM", "decide whether some schedule ends stuck or goes wrong"),
  PLAY("TERM", "be the context of the running process, and save the trace"),
  HELP("[COMMAND]", "show this, or a command's options"),
  QUIT("", "leave, as Ctrl-D does");

  /** An atom and an operator. No argument of a command begins with that. */
  private static final Pattern OPERATION =
      Pattern.compile(":[\\p{L}\\p{N}_']+\\s*(==|!=|::|[<>][=:\\s])");

  private static final Pattern ATOM = Pattern.compile(":[\\p{L}_][\\p{L}\\p{N}_']*");

  private final String arguments;
  private final String summary;

  ReplDirective(String arguments, String summary) {
    this.arguments = arguments;
    this.summary = summary;
  }

  /**
   * Whether an entry is meant as a command, as a term may begin with a colon too. An atom that
   * stands alone is a term, unless it is a command or most likely a mistake for one.
   */
  public static boolean isCommand(String entry) {
    String text = entry.stripLeading();
    if (!text.startsWith(":") || OPERATION.matcher(text).lookingAt()) {
      return false;
    }
    Matcher atom = ATOM.matcher(text);
    return !atom.lookingAt()
        || Whitespace.skip(text, atom.end(), text.length()) < text.length()
        || find(atom.group()).isPresent()
        || meant(atom.group()).isPresent();
  }

  /** The command that a word such as {@code :load} or {@code :l} stands for. */
  public static ReplDirective of(String word) {
    return find(word).orElseThrow(() -> unknown(word));
  }

  static Optional<ReplDirective> find(String word) {
    for (ReplDirective directive : values()) {
      if (word.length() > 1 && directive.word().startsWith(word)) {
        return Optional.of(directive);
      }
    }
    return word.equals(":?") ? Optional.of(HELP) : Optional.empty();
  }

  private static BadInput unknown(String word) {
    String atom = ATOM.matcher(word).matches() ? "\n  For the atom, write `(" + word + ")`." : "";
    return new BadInput(
        "`" + word + "` is not a command; " + meant(word).orElse("`:help` lists them") + atom);
  }

  /** What to write in place of a word that is close to a command. */
  private static Optional<String> meant(String word) {
    if (word.equals(":import")) {
      return Optional.of("write `import \"list\"`, without the colon");
    } else if (ReplSetting.names().contains(word.substring(1))) {
      return Optional.of("did you mean `:set " + word.substring(1) + "`?");
    }
    return word.equals(":exit")
        ? Optional.of("did you mean `:quit`?")
        : SpellingSuggestions.nearest(
                word.substring(1), Arrays.stream(values()).map(SettingValues::of).toList())
            .map(near -> "did you mean `:" + near + "`?");
  }

  static List<String> words() {
    return Arrays.stream(values()).map(ReplDirective::word).toList();
  }

  private String word() {
    return ":" + SettingValues.of(this);
  }

  /** Whether the command line has a command of this name, which does the work. */
  public boolean isDelegated() {
    return this == ENCODE || this == REDUCE || this == TREE || this == CHECK || this == VERIFY;
  }

  /** Its line of the help. */
  public String describe() {
    return row(word() + " " + arguments, summary);
  }

  public boolean needsArgument() {
    return !arguments.isEmpty() && !arguments.startsWith("[");
  }

  /** The error for arguments that this command cannot take. */
  public BadInput misuse() {
    return new BadInput("write `" + (word() + " " + arguments).strip() + "` to " + summary);
  }

  public static String help() {
    StringBuilder text = new StringBuilder();
    text.append(row("TERM", "run it on the actors, and print its result"));
    text.append(row("f x = TERM", "define f"));
    text.append(row("import \"list\"", "take the definitions of a standard module or a file"));
    for (ReplDirective directive : values()) {
      text.append(directive.describe());
    }
    return text
        + """

        After a command, a TERM may have free variables, or be a file's name.
        The commands from :encode to :verify take options: `:check x, y --by traces`.
        An atom that is spelt like a command needs parentheses: `(:load)`.
        An unfinished term goes on in the next line. Tab completes, and Ctrl-C stops
        an evaluation.
        """;
  }

  private static String row(String form, String meaning) {
    return "  %-20s%s\n".formatted(form, meaning);
  }
}
