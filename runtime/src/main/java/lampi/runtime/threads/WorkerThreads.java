package lampi.runtime.threads;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;

/**
 * Gives every busy worker actor its own thread, because a worker may spend a whole run handling one
 * message.
 */
public final class WorkerThreads extends ExecutorServiceConfigurator {
  /** Called by Akka. */
  public WorkerThreads(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory unused) {
    return () -> LargeStackThread.pool("lampi-worker");
  }
}
