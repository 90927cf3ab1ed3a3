package lampi.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.SpellingSuggestions;

/** Reads the value of a flag or a setting. Each method throws {@link BadInput} without a place. */
public final class SettingValues {
  private SettingValues() {}

  /** An enumeration's constant as users type it. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> choices(Class<?> enumeration) {
    List<String> words = new ArrayList<>();
    for (Object constant : enumeration.getEnumConstants()) {
      words.add(of((Enum<?>) constant));
    }
    return words;
  }

  public static <T> T choice(String word, Class<T> enumeration) {
    return enumeration.getEnumConstants()[indexOf(word, choices(enumeration))];
  }

  /** The position of a word among the choices, in whichever case it is typed. */
  public static int indexOf(String word, List<String> choices) {
    int index = choices.indexOf(word.toLowerCase(Locale.ROOT));
    if (index < 0) {
      String hint = SpellingSuggestions.aside(word, choices);
      throw new BadInput("`" + word + "` is not one of " + String.join(", ", choices) + hint);
    }
    return index;
  }

  /** Parses a count, such as 1000, 1_000 or 1e3. */
  public static long count(String word) {
    try {
      long count = new BigDecimal(word.replace("_", "")).longValueExact();
      if (count >= 0) {
        return count;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw notACount(word);
    }
    throw notACount(word);
  }

  public static long limit(String word) {
    return orEndless(count(word));
  }

  /** A limit of 0 means no limit, so it becomes a number that no run can reach. */
  public static long orEndless(long limit) {
    return limit == 0 ? Long.MAX_VALUE : limit;
  }

  public static int smallCount(String word) {
    long count = count(word);
    if (count > Integer.MAX_VALUE) {
      throw new BadInput("`" + word + "` is too large");
    }
    return (int) count;
  }

  private static BadInput notACount(String word) {
    return new BadInput("`" + word + "` is not a count, such as 0, 25 or 1e6");
  }

  /** Parses a time, such as 500ms, 1.5s, 2m or 1 hour. A bare number means seconds. */
  public static Duration duration(String word) {
    int end = word.length();
    while (end > 0 && Character.isLetter(word.charAt(end - 1))) {
      end--;
    }
    long unit =
        switch (word.substring(end)) {
          case "ms", "millis", "millisecond", "milliseconds" -> 1;
          case "", "s", "second", "seconds" -> 1000;
          case "m", "min", "minute", "minutes" -> 60_000;
          case "h", "hour", "hours" -> 3_600_000;
          case "d", "day", "days" -> 86_400_000;
          default -> throw notADuration(word);
        };
    try {
      double amount = new BigDecimal(word.substring(0, end).strip()).doubleValue();
      if (amount >= 0) {
        return Duration.ofMillis((long) Math.ceil(amount * unit));
      }
    } catch (NumberFormatException e) {
      throw notADuration(word);
    }
    throw notADuration(word);
  }

  private static BadInput notADuration(String word) {
    return new BadInput("`" + word + "` is not a time, such as 500ms, 10s or 2m");
  }

  /** A time as {@link #duration} reads it. */
  public static String of(Duration time) {
    return time.toMillis() % 1000 == 0 ? time.toSeconds() + "s" : time.toMillis() + "ms";
  }
}
