package lampi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lampi.run.DefinitionTable;
import lampi.run.SessionPool;
import lampi.run.SessionPool.CallLimits;
import org.jspecify.annotations.Nullable;

/**
 * Definitions that are compiled and running, so that any number of threads may call them at once. A
 * call that fails does no harm to any other.
 */
public final class LoadedFunctions implements AutoCloseable {
  private final DefinitionTable table;
  private final SessionPool pool;
  private final CallLimits limits;
  private final Runnable closing;

  LoadedFunctions(DefinitionTable table, SessionPool pool, CallLimits limits, Runnable closing) {
    this.table = table;
    this.pool = pool;
    this.limits = limits;
    this.closing = closing;
  }

  /**
   * Applies a definition to arguments, and waits for the result. With no arguments it gives the
   * definition's own value. Values have the Java types that {@link lampi} lists. An interrupt stops
   * the call, and stays set.
   *
   * @throws RunException if the call goes wrong, reaches a limit or is stopped, or if its result
   *     holds a function
   * @throws IllegalArgumentException if nothing has this name, or an argument is of another type
   * @throws IllegalStateException if this has been closed
   */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    DefinitionTable.Row row = table.row(name);
    List<Object> values = new ArrayList<>(arguments.length + 1);
    values.add(row.index());
    for (Object argument : arguments) {
      values.add(JavaValues.toData(argument));
    }
    try {
      return JavaValues.toJava(pool.call(values, row.place(), limits));
    } catch (SessionPool.Failed e) {
      throw failure(e);
    }
  }

  /** The same running functions, with this limit on the steps of each call; 0 for no limit. */
  public LoadedFunctions withMaxSteps(long steps) {
    return with(RunOptions.create().maxSteps(steps));
  }

  /** The same running functions, with this limit on the time of each call; zero for no limit. */
  public LoadedFunctions withTimeout(Duration time) {
    return with(RunOptions.create().timeout(time));
  }

  private LoadedFunctions with(RunOptions limit) {
    CallLimits changed =
        InputException.guard(() -> CallLimits.of(limits.plan().with(limit.settings())));
    return new LoadedFunctions(table, pool, changed, closing);
  }

  /** Compiles the definitions and evaluates them, so that their faults show at once. */
  LoadedFunctions prepared() {
    try {
      pool.prepare(limits);
      return this;
    } catch (RuntimeException e) {
      close();
      throw e instanceof SessionPool.Failed failed ? failure(failed) : e;
    }
  }

  private static RunException failure(SessionPool.Failed failed) {
    return new RunException(
        Ending.of(failed.reason()), String.valueOf(failed.getMessage()), failed.getCause());
  }

  /** Stops the calls that are under way, and refuses more, whatever limits they have. */
  @Override
  public void close() {
    closing.run();
  }
}
