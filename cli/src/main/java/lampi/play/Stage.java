package lampi.play;

import com.typesafe.config.Config;
import lampi.runtime.session.Options;
import lampi.runtime.session.Runner;
import lampi.settings.Settings;
import lampi.settings.Words;

/**
 * Where a process is played against.
 *
 * @param steps how many internal steps may follow an action; threads that outlast them are dropped
 */
public record Stage(Runner runner, Options.Engine engine, int workers, long steps) {
  /** With the engine, the workers and the step limit that the settings name. */
  public static Stage of(Runner runner, Config settings) {
    return new Stage(
        runner,
        Settings.choice(settings, "lampi.engine", Options.Engine.class),
        Settings.read(settings, "lampi.workers", Words::smallCount),
        Settings.read(settings, "lampi.trace.max-steps", Words::limit));
  }
}
