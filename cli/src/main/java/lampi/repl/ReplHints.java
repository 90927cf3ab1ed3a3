package lampi.repl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.calculus.text.BadInput;

/** Messages that point from flags to {@code :set}, since a term at the prompt takes no flags. */
public final class ReplHints {
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<=^|\\s)--(?!language(?! (?:lambda|textbook|debruijn)))("
              + String.join("|", ReplSetting.names())
              + ")\\b( (?:need|lambda|textbook|debruijn))?");

  private ReplHints() {}

  /** A message of the command line, in the REPL's words. */
  public static String reword(String message) {
    return FLAG.matcher(message)
        .replaceAll(flag -> "`:set $1$2" + (flag.group(1).equals("open") ? " true`" : "`"));
  }

  /**
   * Refuses a flag after a term. It starts with two dashes, so it would be ignored as a comment.
   */
  public static void refuseFlags(String line) {
    Matcher flag = FLAG.matcher(line);
    if (flag.find() && flag.start() == line.indexOf("--") && flag.start() > 0) {
      throw new BadInput(
          "a term takes no flags here; first write `:set " + flag.group(1) + " VALUE`");
    }
  }
}
