package lampi.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.Program;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.load.LoadedProgram;
import lampi.repl.EntryText;
import lampi.repl.ReplDirective;
import lampi.repl.ReplState;
import lampi.settings.SettingValues;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs a REPL command, such as {@code :tree}, through the command line's command of the same name.
 * That command gets the options as they were typed, and each term as a text that includes the
 * definitions it needs.
 */
final class ReplDelegation {

  private static final Pattern OUTPUT = Pattern.compile("<[^<>]*>");

  private final ReplDirective directive;
  private final ReplState state;
  private final CommandLine parser;
  private final List<String> words = new ArrayList<>();

  ReplDelegation(ReplDirective directive, ReplState state) {
    this.directive = directive;
    this.state = state;
    parser = Commands.find(List.of(SettingValues.of(directive))).orElseThrow().parser();
  }

  ExitStatus run(Invocation io, String arguments) {
    String terms = takeOptions(arguments);
    Matcher later = laterOption().matcher(EntryText.masked(terms));
    if (later.find()) {
      String rest = takeOptions(terms.substring(later.end()));
      if (!rest.isEmpty()) {
        throw new BadInput(
            "`" + Phrases.brief(rest) + "` follows the options; put them before or after it all");
      }
      terms = terms.substring(0, later.start());
    }
    if (words.contains("--help") || words.contains("-h")) {
      io.out().print(help());
      return ExitStatus.DONE;
    }
    takeTerms(terms);
    Invocation inner = new Invocation(InputStream.nullInputStream(), io.out(), io.err(), false);
    try (inner) {
      parser.parseArgs(words.toArray(new String[0]));
      inner.configure(Flags.reconcile(parser, state.settings()));
      ExitStatus status = parser.<Subcommand>getCommand().run(inner);
      return status == ExitStatus.NO ? ExitStatus.DONE : status;
    } catch (IOException | InterruptedException | RuntimeException thrown) {
      io.out().flush();
      String name = SettingValues.of(directive);
      return CommandDispatcher.report(
          inner, thrown, text -> text.replace("lampi " + name + " --help", ":help " + name));
    }
  }

  /**
   * The help of the command. It leaves out the usage and the examples, which are written for the
   * shell.
   */
  String help() {
    String whole = Help.of(parser, state.settings());
    return directive.describe()
        + whole.substring(whole.indexOf("\nOptions:"), whole.indexOf("\nExamples:"));
  }

  /** Each option, with the values that it takes by name. */
  Map<String, List<String>> options() {
    Map<String, List<String>> options = new TreeMap<>();
    for (OptionSpec option : parser.getCommandSpec().options()) {
      options.put(option.longestName(), Flags.choices(option));
    }
    return options;
  }

  /**
   * Matches an option after the term. If it were parsed as part of the term, it would silently be a
   * comment or a subtraction.
   */
  private Pattern laterOption() {
    StringJoiner flags = new StringJoiner("|", "\\s(?=", ")").add("--[a-z]");
    for (String flag : parser.getCommandSpec().optionsMap().keySet()) {
      flags.add(flag + "(?!\\S)");
    }
    return Pattern.compile(flags.toString());
  }

  /** Takes the leading options, and returns the text after them. */
  private String takeOptions(String arguments) {
    CommandSpec command = parser.getCommandSpec();
    String rest = arguments;
    for (int values = 0; !rest.isEmpty(); ) {
      String word = rest.split("\\s", 2)[0];
      OptionSpec option = command.optionsMap().get(word);
      if (values == 0 && option == null && !word.matches("--[a-z].*")) {
        break;
      }
      values = values > 0 ? values - 1 : option == null ? 0 : option.arity().min();
      words.add(word);
      rest = rest.substring(word.length()).strip();
    }
    return rest;
  }

  private void takeTerms(String text) {
    // In π the values of an output are separated by commas too.
    int comma =
        EntryText.comma(
            typedLanguage().equals("pi")
                ? OUTPUT.matcher(text).replaceAll(it -> "_".repeat(it.group().length()))
                : text);
    boolean two = directive == ReplDirective.CHECK;
    if (text.isEmpty() || (two && comma < 0)) {
      throw directive.misuse();
    }
    List<String> terms =
        two ? List.of(text.substring(0, comma), text.substring(comma + 1)) : List.of(text);
    if (typedLanguage().isEmpty() && terms.stream().map(String::strip).anyMatch(state::isPifra)) {
      words.add("--language=pifra");
    }
    for (String term : terms) {
      // A process uses no definition of the session, so the command can read it as it was typed.
      if (List.of("pi", "pifra").contains(typedLanguage())) {
        words.addAll(ReplState.words(term.strip()));
        continue;
      }
      LoadedProgram program = state.program(term.strip());
      words.addAll(
          program instanceof LoadedProgram.Pi
              ? List.of(program.source().name())
              : List.of("-e", Program.internal(program).toString()));
    }
  }

  /** The value of {@code --language} among the options, or an empty text. */
  private String typedLanguage() {
    Matcher option = Pattern.compile("--language[ =](\\S+)").matcher(String.join(" ", words));
    return option.find() ? option.group(1).toLowerCase(Locale.ROOT) : "";
  }
}
