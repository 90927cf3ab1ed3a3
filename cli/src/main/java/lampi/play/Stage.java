package lampi.play;

import lampi.runtime.session.Options;
import lampi.runtime.session.Runner;

/**
 * Where a process is played against.
 *
 * @param steps how many internal steps may follow an action; threads that outlast them are dropped
 */
public record Stage(Runner runner, Options.Engine engine, int workers, long steps) {}
