package lampi.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.function.Function;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;

/** Reads settings, with errors that say where a bad one was written. */
public final class SettingsReader {
  private static final Config DEFAULTS =
      parse("the defaults", Resource.text(SettingsReader.class, "/lampi-defaults.conf"));

  private SettingsReader() {}

  /** The defaults of this module alone, which are quick to read. */
  public static Config defaults() {
    return DEFAULTS;
  }

  public static String version() {
    return Resource.text(SettingsReader.class, "/lampi/version.txt").strip();
  }

  /** Parses a HOCON file, in any character encoding that a source file may have. */
  public static Config parse(Path file) {
    return parse(file, 0);
  }

  static Config parse(Path file, int depth) {
    return ConfigFactory.parseString(
        Source.read(file).text(),
        options(file.toString()).setIncluder(new Includes(file, depth, null)));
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

  /** A setting's value, through one of {@link SettingValues}' readers. */
  public static <T> T read(Config settings, String path, Function<String, T> reader) {
    try {
      return reader.apply(settings.getString(path));
    } catch (BadInput e) {
      throw new BadInput(origin(settings.getValue(path)) + ": " + path + ": " + e.getMessage());
    }
  }

  public static <T> T choice(Config settings, String path, Class<T> enumeration) {
    return read(settings, path, word -> SettingValues.choice(word, enumeration));
  }

  /** Refuses a mistyped key in the command line's settings, or among the system properties. */
  public static void refuseUnknown(Config settings, Config defaults) {
    UnknownKeys.refuseUnderRoot(settings, defaults);
    UnknownKeys.refuseOutsideRoot(settings, defaults);
    UnknownKeys.refuseMistypedProperties(defaults);
  }

  /**
   * Adds the defaults to an application's settings, and refuses unknown keys under {@code lampi}.
   * Other keys belong to the application.
   */
  public static Config ofApplication(Config settings) {
    Config whole = settings.withFallback(DEFAULTS).resolve();
    UnknownKeys.refuseUnderRoot(whole, DEFAULTS);
    return whole;
  }

  /** Where a value was written: a file and a line, or a flag without a line number. */
  static String origin(ConfigValue value) {
    return value.origin().description().replaceFirst("^(--.*): 1$", "$1");
  }
}
