package lampi.repl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.calculus.text.BadInput;

/** Messages that point from flags to {@code :set}, since a term at the prompt takes no flags. */
public final class ReplHints {
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<=^|\\s)--(?!language(?! (?:lambda|textbook|debruijn|pifra)))("
              + String.join("|", ReplSetting.names())
              + ")\\b( (?:need|lambda|textbook|debruijn|pifra))?");

  private ReplHints() {}

  /** A message of the command line, in the REPL's words. A text that it quotes is left alone. */
  public static String reword(String message) {
    StringBuilder reworded = new StringBuilder();
    Matcher flag = FLAG.matcher(EntryText.masked(message));
    int done = 0;
    while (flag.find()) {
      reworded
          .append(message, done, flag.start())
          .append("`:set ")
          .append(flag.group().substring(2));
      reworded.append(flag.group(1).equals("open") ? " true`" : "`");
      done = flag.end();
    }
    return reworded.append(message, done, message.length()).toString();
  }

  /** The same for a run that went wrong, whose first line may be the program's own words. */
  public static String rewordAfterCause(String message) {
    int end = message.indexOf('\n');
    return end < 0 ? message : message.substring(0, end) + reword(message.substring(end));
  }

  /**
   * Refuses a flag after a term. It starts with two dashes, so it would be ignored as a comment.
   */
  public static void refuseFlags(String line) {
    String code = EntryText.masked(line);
    Matcher flag = FLAG.matcher(code);
    if (flag.find() && flag.start() == code.indexOf("--") && flag.start() > 0) {
      throw new BadInput(
          "a term takes no flags here; first write `:set " + flag.group(1) + " VALUE`");
    }
  }
}
