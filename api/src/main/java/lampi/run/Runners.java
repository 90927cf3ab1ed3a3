package lampi.run;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import java.nio.file.Path;
import lampi.calculus.text.BadInput;
import lampi.cluster.launch.ClusterRunner;
import lampi.runtime.LocalRunner;
import lampi.runtime.session.Runner;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/** Opens the runner that the settings ask for: this JVM, new node JVMs, or a standing cluster. */
public final class Runners {
  private Runners() {}

  /** Whether processes run in this JVM. If so, nothing is left running when the JVM ends. */
  public static boolean isLocal(Config settings) {
    return nodes(settings) == 0 && clusterFile(settings).isEmpty();
  }

  public static Runner open(Config settings) {
    if (nodes(settings) > 0 && !clusterFile(settings).isEmpty()) {
      throw new BadInput("--nodes starts a cluster and --cluster joins one: give only one of them");
    }
    if (nodes(settings) > 0) {
      return ClusterRunner.spawn(nodes(settings), settings);
    }
    if (!clusterFile(settings).isEmpty()) {
      return ClusterRunner.connect(Path.of(clusterFile(settings)), settings);
    }
    return LocalRunner.start(settings);
  }

  /** Like {@link #open}, but local runs use the caller's actor system. */
  public static Runner on(ActorSystem<?> system) {
    Config settings = system.settings().config();
    return isLocal(settings) ? LocalRunner.on(system) : open(settings);
  }

  private static int nodes(Config settings) {
    return SettingsReader.read(settings, "lampi.nodes", SettingValues::smallCount);
  }

  private static String clusterFile(Config settings) {
    return settings.getString("lampi.cluster-file");
  }
}
