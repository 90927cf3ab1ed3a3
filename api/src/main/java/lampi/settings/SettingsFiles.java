package lampi.settings;

import com.typesafe.config.Config;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the files that settings were read from, so that no output overwrites them. */
public final class SettingsFiles {
  private SettingsFiles() {}

  /** The files that the values came from, included files too, and the cluster's configuration. */
  public static List<String> of(Config resolved) {
    Set<String> files = new LinkedHashSet<>();
    for (var entry : resolved.entrySet()) {
      String file = entry.getValue().origin().filename();
      if (file != null) {
        files.add(file);
      }
      if (entry.getKey().equals("lampi.cluster-file")) {
        files.add(String.valueOf(entry.getValue().unwrapped()));
      }
    }
    return List.copyOf(files);
  }
}
