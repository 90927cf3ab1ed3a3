package lampi.cli;

import com.typesafe.config.Config;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lampi.calculus.text.BadInput;
import lampi.encoder.syntax.StandardLibrary;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags as settings are read, and ties the two together. */
final class Flags {
  /**
   * This is a record because a lambda would keep picocli's own converters out of Java 17's
   * class-data archive.
   */
  private record Converter<T>(Function<String, Object> reader) implements ITypeConverter<T> {
    /** The reader was chosen by the type, which may be primitive and so cannot check the cast. */
    @Override
    @SuppressWarnings("unchecked")
    public T convert(String text) {
      try {
        return (T) reader.apply(text);
      } catch (BadInput e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  private Flags() {}

  static void registerConverters(CommandLine parser) {
    for (OptionSpec option : parser.getCommandSpec().options()) {
      register(parser, option.auxiliaryTypes()[0]);
    }
  }

  private static <T> void register(CommandLine parser, Class<T> type) {
    Optional<Function<String, Object>> reader = reader(type);
    if (reader.isPresent()) {
      parser.registerConverter(type, new Converter<>(reader.get()));
    }
  }

  private static Optional<Function<String, Object>> reader(Class<?> type) {
    if (type.isEnum()) {
      return Optional.of(text -> SettingValues.choice(text, type));
    }
    if (type == Duration.class) {
      return Optional.of(SettingValues::duration);
    }
    if (type == int.class || type == Integer.class) {
      return Optional.of(SettingValues::smallCount);
    }
    if (type == long.class || type == Long.class) {
      return Optional.of(SettingValues::count);
    }
    return Optional.empty();
  }

  /**
   * Gives each flag that was left out the value of its setting. Returns the settings, overridden by
   * the flags that were given.
   */
  static Config reconcile(CommandLine parser, Config settings) {
    Config overridden = settings;
    for (OptionSpec option : parser.getCommandSpec().options()) {
      Optional<String> path = setting(option);
      if (path.isEmpty()) {
        continue;
      }
      List<String> given = option.stringValues();
      if (given.isEmpty()) {
        option.setValue(read(settings, path.get(), option.type()));
      } else {
        overridden = SettingsReader.with(overridden, path.get(), given.get(given.size() - 1));
      }
    }
    return overridden;
  }

  private static Object read(Config settings, String path, Class<?> type) {
    if (type == boolean.class) {
      return settings.getBoolean(path);
    }
    return SettingsReader.read(settings, path, reader(type).orElse(text -> text));
  }

  static Optional<String> setting(OptionSpec option) {
    return option.userObject() instanceof Field field && field.isAnnotationPresent(Setting.class)
        ? Optional.of(field.getAnnotation(Setting.class).value())
        : Optional.empty();
  }

  /** The values that an option takes by name, as users type them. */
  static List<String> choices(OptionSpec option) {
    if (option.type().isEnum()) {
      return SettingValues.choices(option.type());
    }
    return switch (option.longestName()) {
      case "--import" -> StandardLibrary.MODULES;
      case "--after" -> EncodeCommand.PassNames.all();
      default -> List.of();
    };
  }

  /** Has the shell offer each option's {@link #choices}. */
  static void offerChoices(CommandLine parser) {
    CommandSpec command = parser.getCommandSpec();
    for (OptionSpec option : List.copyOf(command.options())) {
      if (!choices(option).isEmpty()) {
        command.remove(option);
        command.addOption(option.toBuilder().completionCandidates(choices(option)).build());
      }
    }
  }
}
