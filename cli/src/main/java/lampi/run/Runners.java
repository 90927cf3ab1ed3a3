package lampi.run;

import com.typesafe.config.Config;
import lampi.calculus.text.BadInput;
import lampi.runtime.session.Runner;
import lampi.settings.Settings;
import lampi.settings.Words;

/** Opens the place where the settings say that processes run. */
public final class Runners {
  private Runners() {}

  /** Whether they run in this JVM, so that nothing outlives it. */
  public static boolean isLocal(Config settings) {
    return nodes(settings) == 0 && clusterFile(settings).isEmpty();
  }

  public static Runner open(Config settings) {
    if (nodes(settings) > 0 && !clusterFile(settings).isEmpty()) {
      throw new BadInput("--nodes starts a cluster and --cluster joins one: give only one of them");
    }
    throw new BadInput("this build has no runtime");
  }

  private static int nodes(Config settings) {
    return Settings.read(settings, "lampi.nodes", Words::smallCount);
  }

  private static String clusterFile(Config settings) {
    return settings.getString("lampi.cluster-file");
  }
}
