package lampi.play;

import com.typesafe.config.Config;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/**
 * The runner and the limits for playing the context against a process.
 *
 * @param steps how many internal steps may follow an action; threads that run longer are dropped
 */
public record PlaySettings(Runner runner, SessionOptions.Engine engine, int workers, long steps) {
  /** Takes the engine, the workers and the step limit from the settings. */
  public static PlaySettings of(Runner runner, Config settings) {
    return new PlaySettings(
        runner,
        SettingsReader.choice(settings, "lampi.engine", SessionOptions.Engine.class),
        SettingsReader.read(settings, "lampi.workers", SettingValues::smallCount),
        SettingsReader.read(settings, "lampi.trace.max-steps", SettingValues::limit));
  }
}
