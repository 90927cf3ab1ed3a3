package lampi.cluster.setup;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;

/**
 * Reads a configuration file and the files that it includes. They may be in any text encoding that
 * lampi accepts for a source file.
 */
final class ClusterFile implements ConfigIncluder {
  /** The format that this release writes. It reads every earlier one. */
  static final int VERSION = 1;

  private static final String VERSION_PATH = "lampi.cluster.version";
  private static final int DEEPEST_INCLUDE = 16;

  private final Path file;
  private final int depth;

  private ClusterFile(Path file, int depth) {
    this.file = file;
    this.depth = depth;
  }

  static Config read(Path file) {
    try {
      Config config = new ClusterFile(file, 0).parse().resolve();
      if (!config.hasPath(VERSION_PATH)) {
        throw new BadInput(
            file
                + ": this is no cluster configuration, as it lacks `"
                + VERSION_PATH
                + "`; `lampi cluster init` writes one");
      }
      int version = config.getInt(VERSION_PATH);
      if (version < 1 || version > VERSION) {
        throw new BadInput(
            "%s: its format is version %d, and this lampi reads up to version %d"
                .formatted(file, version, VERSION));
      }
      return config;
    } catch (ConfigException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      throw new BadInput(file + ": cannot include " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new BadInput(file + ": it is nested too deeply");
    }
  }

  private Config parse() {
    return ConfigFactory.parseString(
        Source.read(file).text(),
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(file.toString())
            .setIncluder(this));
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (depth == DEEPEST_INCLUDE) {
      throw new BadInput(file + ": its includes go round in a circle");
    }
    return new ClusterFile(file.resolveSibling(name), depth + 1).parse().root();
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }
}
