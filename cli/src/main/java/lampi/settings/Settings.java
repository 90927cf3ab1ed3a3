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

  /** An application's settings over the defaults. Its keys outside {@code lampi} are its own. */
  public static Config ofApplication(Config settings) {
    Config whole = settings.withFallback(DEFAULTS).resolve();
    UnknownKeys.refuseUnderRoot(whole, DEFAULTS);
    return whole;
  }

  /** The file and the line, or the flag, which has no lines. */
  static String origin(ConfigValue value) {
    return value.origin().description().replaceFirst("^(--.*): 1$", "$1");
  }
}
