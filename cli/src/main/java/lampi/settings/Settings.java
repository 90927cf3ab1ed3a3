package lampi.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;
import lampi.calculus.text.Spelling;

/** Reads settings, with errors that say where a bad one was written. */
public final class Settings {
  private static final Config DEFAULTS =
      parse("the defaults", Resource.text(Settings.class, "/lampi-defaults.conf"));

  private Settings() {}

  /** The defaults of this module alone, which are quick to read. */
  public static Config defaults() {
    return DEFAULTS;
  }

  public static String version() {
    return Resource.text(Settings.class, "/lampi/version.txt").strip();
  }

  /** A HOCON file, in any encoding that a source may have. */
  public static Config parse(Path file) {
    byte[] bytes = Source.bytes(file);
    String text = Source.decode(file.toString(), bytes).text();
    // Only a file that the library reads by itself can include its neighbours.
    return text.contains("include")
            && Files.isRegularFile(file)
            && new String(bytes, UTF_8).replace("\r\n", "\n").endsWith(text)
        ? ConfigFactory.parseFile(file.toAbsolutePath().toFile(), options(file.toString()))
        : parse(file.toString(), text);
  }

  public static Config parse(String origin, String text) {
    return ConfigFactory.parseString(text, options(origin));
  }

  private static ConfigParseOptions options(String origin) {
    return ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setOriginDescription(origin);
  }

  public static Config with(Config settings, String path, String value) {
    return settings.withValue(path, ConfigValueFactory.fromAnyRef(value, "the command line"));
  }

  /** A setting's value, through one of {@link Words}' readers. */
  public static <T> T read(Config settings, String path, Function<String, T> reader) {
    try {
      return reader.apply(settings.getString(path));
    } catch (BadInput e) {
      throw new BadInput(origin(settings.getValue(path)) + ": " + path + ": " + e.getMessage());
    }
  }

  public static <T> T choice(Config settings, String path, Class<T> enumeration) {
    return read(settings, path, word -> Words.choice(word, enumeration));
  }

  /** Refuses a setting under {@code lampi} that nothing reads, as it is most likely mistyped. */
  public static void refuseUnknown(Config settings, Config defaults) {
    for (Map.Entry<String, ConfigValue> entry : settings.entrySet()) {
      String path = entry.getKey();
      boolean ours = path.startsWith("lampi.") || defaults.hasPath("lampi." + path);
      if (ours && !defaults.hasPath(path) && !ConfigFactory.defaultReference().hasPath(path)) {
        throw unknown(path, entry.getValue());
      }
    }
  }

  private static BadInput unknown(String path, ConfigValue value) {
    List<String> known =
        ConfigFactory.defaultReference().getConfig("lampi").entrySet().stream()
            .map(Map.Entry::getKey)
            .toList();
    String bare = path.startsWith("lampi.") ? path.substring("lampi.".length()) : path;
    String hint =
        (known.contains(bare) ? Optional.of(bare) : Spelling.nearest(bare, known))
            .map(near -> "; did you mean `lampi." + near + "`?")
            .orElse("");
    return new BadInput(origin(value) + ": `" + path + "` is not a setting" + hint);
  }

  /** The file and the line, or the flag, which has no lines. */
  private static String origin(ConfigValue value) {
    return value.origin().description().replaceFirst("^(--.*): 1$", "$1");
  }
}
