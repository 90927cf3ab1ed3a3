package lampi.runtime.threads;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;

/** Runs channel actors and handlers on {@link AffinityExecutor}. */
public final class ChannelThreads extends ExecutorServiceConfigurator {
  /** Called by Akka. */
  public ChannelThreads(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory unused) {
    return AffinityExecutor::new;
  }
}
