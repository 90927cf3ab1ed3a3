package lampi.repl;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import lampi.Form;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Spelling;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.encoder.syntax.LambdaNotation;
import lampi.runtime.session.Options;
import lampi.settings.Settings;
import lampi.settings.Words;

/**
 * A setting that {@code :set} can change.
 *
 * @param reader throws {@link BadInput} for a word that is no value of it
 */
record Preference(String name, String path, List<String> choices, Consumer<String> reader) {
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

  /** Where the workspace keeps the language. No settings file has this key. */
  static final String LANGUAGE = "repl-language";

  static final List<Preference> ALL =
      List.of(
          choice("encoding", "lampi.encoding", Encoding.class),
          choice("order", "lampi.order", Order.class),
          choice("engine", "lampi.engine", Options.Engine.class),
          new Preference("workers", "lampi.workers", List.of(), Words::smallCount),
          new Preference("max-steps", "lampi.max-steps", List.of(), Words::count),
          new Preference("timeout", "lampi.timeout", List.of(), Words::duration),
          choice("as", "lampi.repl.as", Form.class),
          choice("language", LANGUAGE, LambdaNotation.class),
          toggle("open", "lampi.repl.open"),
          toggle("stats", "lampi.repl.stats"),
          new Preference("read-steps", "lampi.read-steps", List.of(), Words::count),
          new Preference("read-size", "lampi.read-size", List.of(), Words::smallCount),
          choice("lts", "lampi.repl.lts", LtsChoice.class),
          new Preference("play-steps", "lampi.trace.max-steps", List.of(), Words::count));

  private static Preference choice(String name, String path, Class<?> type) {
    return new Preference(name, path, Words.choices(type), word -> Words.choice(word, type));
  }

  private static Preference toggle(String name, String path) {
    return new Preference(
        name, path, List.of("true", "false"), word -> Words.choice(word, Switch.class));
  }

  static List<String> names() {
    return ALL.stream().map(Preference::name).toList();
  }

  static List<String> choicesOf(String name) {
    return ALL.stream().filter(p -> p.name.equals(name)).flatMap(p -> p.choices.stream()).toList();
  }

  /** Messages speak of flags, so {@code --encoding} is a name too. */
  static Preference named(String word) {
    String name = word.replaceFirst("^--", "");
    int index = names().indexOf(name);
    if (index < 0) {
      String hint = Spelling.suggestion(name, names()).orElse("`:set` lists them");
      throw new BadInput("`" + word + "` is not a setting; " + hint);
    }
    return ALL.get(index);
  }

  Config set(Config settings, String value) {
    reader.accept(value);
    return Settings.with(settings, path, value.toLowerCase(Locale.ROOT));
  }

  String describe(Config settings) {
    return "  %-12s%-11s%s"
        .formatted(name, settings.getString(path), String.join(", ", choices))
        .stripTrailing();
  }
}
