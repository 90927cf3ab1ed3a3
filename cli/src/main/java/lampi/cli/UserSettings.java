package lampi.cli;

import com.typesafe.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.InputFiles;
import lampi.settings.SettingsFiles;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the settings. Each of these overrides those before it: the defaults, the installation's
 * {@code conf/lampi.conf}, {@code $LAMPI_CONFIG}, {@code --config}, system properties, {@code
 * --set}. Akka's own defaults are slow to read, and are left to whoever starts actors.
 */
final class UserSettings {
  private UserSettings() {}

  static Config load(@Nullable Path file, List<String> assignments) {
    Config defaults = SettingsReader.defaults();
    Config settings = defaults;
    String home = System.getProperty("lampi.home");
    if (home != null && Files.exists(Path.of(home, "conf", "lampi.conf"))) {
      settings = SettingsReader.parse(Path.of(home, "conf", "lampi.conf")).withFallback(settings);
    }
    String named = System.getenv("LAMPI_CONFIG");
    if (named != null && !named.isEmpty()) {
      settings = SettingsReader.parse(Path.of(named)).withFallback(settings);
    }
    if (file != null) {
      settings = SettingsReader.parse(file).withFallback(settings);
    }
    Config stored = settings.resolve();
    SettingsReader.refuseUnknown(stored, defaults);
    SettingsFiles.of(stored).forEach(InputFiles::add);
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("lampi.") || key.startsWith("akka.")) {
        settings = SettingsReader.with(settings, key, System.getProperty(key, ""));
      }
    }
    for (String assignment : assignments) {
      settings = assigned(assignment, defaults).withFallback(settings);
    }
    return settings.resolve();
  }

  /**
   * Refuses a cluster's configuration as {@code --config}. The run would be local, while the user
   * believed it to be on the cluster.
   */
  static void refuseClusterFile(Path file) {
    if (Files.isRegularFile(file) && SettingsReader.parse(file).hasPath("lampi.cluster.version")) {
      throw new BadInput(file + ": this is a cluster's configuration; give it with --cluster");
    }
  }

  private static Config assigned(String assignment, Config defaults) {
    if (!assignment.contains("=")) {
      throw new BadInput("--set " + assignment + ": write KEY=VALUE, such as lampi.engine=actors");
    }
    Config assigned = SettingsReader.parse("--set " + assignment, assignment).resolve();
    SettingsReader.refuseUnknown(assigned, defaults);
    return assigned;
  }
}
