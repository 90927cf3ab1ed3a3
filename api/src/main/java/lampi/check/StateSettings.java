package lampi.check;

import com.typesafe.config.Config;
import lampi.calculus.text.Phrases;
import lampi.checker.states.Effort;
import lampi.checker.states.StateLimits;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/** Reads the limits of the searches through states. */
public final class StateSettings {
  /** The settings of {@code check} and {@code states}. */
  public static final String CHECK = "lampi.check.states.";

  public static final String VERIFY = "lampi.verify.";

  private StateSettings() {}

  /** A new count of work, with the limits under one of the two prefixes. */
  public static Effort effort(Config settings, String prefix) {
    return new Effort(
        new StateLimits(
            limit(settings, prefix + "max-states"),
            limit(settings, CHECK + "max-pairs"),
            limit(settings, prefix + "max-steps"),
            limit(settings, prefix + "depth")));
  }

  static String timedOut(Effort effort) {
    return "The time ran out after "
        + Phrases.largeCount(effort.states(), "state")
        + ". Raise --timeout.";
  }

  private static long limit(Config settings, String path) {
    return SettingsReader.read(settings, path, SettingValues::limit);
  }
}
