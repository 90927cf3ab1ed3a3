package lampi.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the includes of a settings file relative to that file. Typesafe Config does so only for
 * files that it reads itself, and it reads only UTF-8, so we read them ourselves.
 *
 * @param depth how many includes have led to this file
 */
record Includes(Path file, int depth, @Nullable ConfigIncluder fallback) implements ConfigIncluder {
  private static final List<String> EXTENSIONS = List.of(".conf", ".json", ".properties");

  private static final int DEEPEST = 50;

  @Override
  public ConfigIncluder withFallback(ConfigIncluder other) {
    return new Includes(file, depth, other);
  }

  /** As HOCON says, a name without an extension stands for the files with each of them. */
  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    boolean complete = EXTENSIONS.stream().anyMatch(name::endsWith);
    return (complete ? List.of("") : EXTENSIONS)
        .stream()
            .map(extension -> file.resolveSibling(name + extension))
            .filter(Files::isRegularFile)
            .map(this::read)
            .reduce(Config::withFallback)
            .map(Config::root)
            .orElseGet(() -> Objects.requireNonNull(fallback).include(context, name));
  }

  private Config read(Path included) {
    if (depth == DEEPEST) {
      throw new BadInput(included + ": includes itself, directly or through other files");
    }
    return included.toString().endsWith(".properties")
        ? ConfigFactory.parseString(
            Source.read(included).text(),
            ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.PROPERTIES)
                .setOriginDescription(included.toString()))
        : SettingsReader.parse(included, depth + 1);
  }
}
