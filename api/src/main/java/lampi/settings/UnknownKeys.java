package lampi.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.SpellingSuggestions;

/** Refuses a key that is meant for lampi and that nothing reads, as it is most likely mistyped. */
final class UnknownKeys {
  private static final String ROOT = "lampi.";

  /**
   * Keys with these prefixes are passed to Akka, which accepts more keys than our defaults list.
   */
  private static final List<String> AKKA_PREFIXES =
      List.of(
          "lampi.cluster.akka.",
          "lampi.runtime.own-system.",
          "lampi.runtime.worker-dispatcher.",
          "lampi.runtime.channel-dispatcher.");

  private UnknownKeys() {}

  /**
   * Refuses unknown keys under {@code lampi}, in upper or lower case, and ignores all other keys.
   */
  static void refuseUnderRoot(Config settings, Config defaults) {
    for (Map.Entry<String, ConfigValue> entry : settings.entrySet()) {
      String path = entry.getKey();
      if (!plain(path).startsWith(ROOT) || defaults.hasPath(path)) {
        continue;
      }
      if (System.getProperty(path) != null) {
        refuseMistypedProperty(path, defaults);
      } else if (AKKA_PREFIXES.stream().noneMatch(path::startsWith) && !reference().hasPath(path)) {
        String bare = plain(path).substring(ROOT.length());
        throw unknown(
            SettingsReader.origin(entry.getValue()), path, suggestion(bare, keys(reference())));
      }
    }
  }

  /**
   * Refuses a setting whose prefix {@code lampi.} is missing or mistyped. This is only for files
   * that lampi alone reads. Other keys are allowed, since they may be Akka's or serve a
   * substitution.
   */
  static void refuseOutsideRoot(Config settings, Config defaults) {
    for (Map.Entry<String, ConfigValue> entry : settings.entrySet()) {
      String path = entry.getKey();
      String plain = plain(path);
      if (plain.startsWith(ROOT)) {
        continue;
      }
      String[] parts = plain.split("[._ -]", 2);
      boolean nearRoot =
          parts.length == 2
              && (parts[0].equals("lampi")
                  || SpellingSuggestions.nearest(parts[0], List.of("lampi")).isPresent());
      String bare = nearRoot ? parts[1] : plain;
      // A key in capitals, such as LAMPI_NODES, is a variable that a cluster's files substitute.
      boolean variable = path.matches("[A-Z0-9_]+");
      if (!variable
          && (defaults.hasPath(ROOT + path)
              || (keys(defaults).contains(bare) && !isGiven(ROOT + bare, settings, defaults)))) {
        throw unknown(SettingsReader.origin(entry.getValue()), path, Optional.of(bare));
      }
    }
  }

  private static boolean isGiven(String path, Config settings, Config defaults) {
    return settings.hasPath(path)
        && !settings.getValue(path).origin().equals(defaults.getValue(path).origin());
  }

  static void refuseMistypedProperties(Config defaults) {
    for (String name : System.getProperties().stringPropertyNames()) {
      if (plain(name).startsWith(ROOT)) {
        refuseMistypedProperty(name, defaults);
      }
    }
  }

  /**
   * Some system properties, such as {@code lampi.debug}, are not settings. So a property is refused
   * only if its name is close to that of a setting.
   */
  private static void refuseMistypedProperty(String name, Config defaults) {
    List<String> keys = keys(defaults);
    String bare = plain(name).substring(ROOT.length());
    if (!(keys.contains(bare) && name.equals(ROOT + bare))) {
      Optional<String> suggestion =
          keys.contains(bare) ? Optional.of(bare) : SpellingSuggestions.nearest(bare, keys);
      if (suggestion.isPresent() && !isOfAnotherModule(name)) {
        throw unknown("the system properties", name, suggestion);
      }
    }
  }

  private static boolean isOfAnotherModule(String name) {
    return name.startsWith("lampi.cluster.") || name.startsWith("lampi.runtime.");
  }

  /** The defaults of every module. They are slow to read, and hold the system properties too. */
  private static Config reference() {
    return ConfigFactory.defaultReference(UnknownKeys.class.getClassLoader());
  }

  /** The keys of all settings, without the prefix {@code lampi.}. */
  private static List<String> keys(Config defaults) {
    return defaults.getConfig("lampi").entrySet().stream().map(Map.Entry::getKey).toList();
  }

  /**
   * Removes quotes and case. HOCON reads a quoted key, such as {@code "lampi.order"}, as one word
   * and not as a path.
   */
  private static String plain(String path) {
    return path.replace("\"", "").toLowerCase(Locale.ROOT);
  }

  private static Optional<String> suggestion(String bare, List<String> keys) {
    return keys.contains(bare)
        ? Optional.of(bare)
        : SpellingSuggestions.nearest(bare, keys)
            .or(() -> keys.stream().filter(key -> key.endsWith("." + bare)).sorted().findFirst());
  }

  private static BadInput unknown(String origin, String path, Optional<String> suggestion) {
    String hint = suggestion.map(key -> "; did you mean `" + ROOT + key + "`?").orElse("");
    return new BadInput(origin + ": `" + Phrases.printable(path) + "` is not a setting" + hint);
  }
}
