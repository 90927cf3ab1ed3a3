package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes small pifra files without recursion, in which anything may be a branch of a choice. */
final class RandomPifra {
  private final Random random;
  private final List<String> spellings;
  private final List<String> callable = new ArrayList<>();

  /** The few spellings serve for free names and binders alike, so that binders often shadow. */
  RandomPifra(Random random, List<String> spellings) {
    this.random = random;
    this.spellings = spellings;
  }

  String file(List<String> constants) {
    StringBuilder text = new StringBuilder();
    for (String constant : constants) {
      text.append("%s(%s) = %s\n".formatted(constant, name(), process(2)));
      callable.add(constant);
    }
    return text + "0 + " + process(3);
  }

  private String process(int depth) {
    if (depth == 0) {
      return switch (random.nextInt(5)) {
        case 0, 1 -> "%s'<%s>.0".formatted(name(), name());
        case 2, 3 -> "%s(%s).0".formatted(name(), name());
        default -> callable.isEmpty() ? "0" : pick(callable) + "(" + name() + ")";
      };
    }
    String inner = process(depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> "%s<%s>.%s".formatted(name(), name(), inner);
      case 1, 2 -> "%s(%s).%s".formatted(name(), name(), inner);
      case 3 -> "$%s.%s".formatted(name(), inner);
      case 4 -> "([%s%s%s]%s)".formatted(name(), pick(List.of("=", "!=")), name(), inner);
      case 5, 6 -> "(%s + %s)".formatted(inner, process(random.nextInt(depth)));
      default -> "(%s | %s)".formatted(inner, process(random.nextInt(depth)));
    };
  }

  private String name() {
    return pick(spellings);
  }

  private String pick(List<String> words) {
    return words.get(random.nextInt(words.size()));
  }
}
