package lampi.repl;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import lampi.Form;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.SpellingSuggestions;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;

/**
 * A setting that {@code :set} can change.
 *
 * @param reader throws {@link BadInput} for a word that is no value of it
 */
record ReplSetting(String name, String path, List<String> choices, Consumer<String> reader) {
  private enum Switch {
    TRUE,
    FALSE,
    ON,
    OFF
  }

  /** A transition system, or the one that goes with the encoding. */
  enum LtsChoice {
    AUTO,
    PI,
    LOCAL
  }

  /** The key under which {@link ReplState} keeps the language. No settings file has this key. */
  static final String LANGUAGE = "repl-language";

  static final List<ReplSetting> ALL =
      List.of(
          choice("encoding", "lampi.encoding", EncodingKind.class),
          choice("order", "lampi.order", EvaluationOrder.class),
          choice("engine", "lampi.engine", SessionOptions.Engine.class),
          new ReplSetting("workers", "lampi.workers", List.of(), SettingValues::smallCount),
          new ReplSetting("max-steps", "lampi.max-steps", List.of(), SettingValues::count),
          new ReplSetting("timeout", "lampi.timeout", List.of(), SettingValues::duration),
          choice("as", "lampi.repl.as", Form.class),
          choice("language", LANGUAGE, ReplLanguage.class),
          toggle("open", "lampi.repl.open"),
          toggle("stats", "lampi.repl.stats"),
          new ReplSetting("read-steps", "lampi.read-steps", List.of(), SettingValues::count),
          new ReplSetting("read-size", "lampi.read-size", List.of(), SettingValues::smallCount),
          choice("lts", "lampi.repl.lts", LtsChoice.class),
          new ReplSetting("play-steps", "lampi.trace.max-steps", List.of(), SettingValues::count));

  private static ReplSetting choice(String name, String path, Class<?> type) {
    return new ReplSetting(
        name, path, SettingValues.choices(type), word -> SettingValues.choice(word, type));
  }

  private static ReplSetting toggle(String name, String path) {
    return new ReplSetting(
        name, path, List.of("true", "false"), word -> SettingValues.choice(word, Switch.class));
  }

  static List<String> names() {
    return ALL.stream().map(ReplSetting::name).toList();
  }

  static List<String> choicesOf(String name) {
    return ALL.stream().filter(p -> p.name.equals(name)).flatMap(p -> p.choices.stream()).toList();
  }

  /**
   * Finds a setting. Its flag, such as {@code --encoding}, is accepted too, since messages name
   * flags.
   */
  static ReplSetting named(String word) {
    String name = word.replaceFirst("^--", "");
    int index = names().indexOf(name);
    if (index < 0) {
      String hint = SpellingSuggestions.suggestion(name, names()).orElse("`:set` lists them");
      throw new BadInput("`" + word + "` is not a setting; " + hint);
    }
    return ALL.get(index);
  }

  Config set(Config settings, String value) {
    reader.accept(value);
    return SettingsReader.with(settings, path, value.toLowerCase(Locale.ROOT));
  }

  String describe(Config settings) {
    return "  %-12s%-11s%s"
        .formatted(name, settings.getString(path), String.join(", ", choices))
        .stripTrailing();
  }
}
