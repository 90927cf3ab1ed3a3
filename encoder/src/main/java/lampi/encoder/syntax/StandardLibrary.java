package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;

/** The standard library, whose modules are λ files among this package's resources. */
public final class StandardLibrary {
  public static final List<String> MODULES =
      List.of("combinators", "church", "list", "lists", "text", "maps", "math", "json", "parallel");

  /** The modules whose names always mean them. The name of any other may mean a user's file. */
  static final List<String> RESERVED = MODULES.subList(0, 3);

  /** Holds the modules that define each name, which only a hint needs. */
  private static final class Index {
    static final Map<String, List<String>> DEFINERS = new HashMap<>();

    static {
      // A definition starts its line, so nothing need be parsed.
      for (String module : MODULES) {
        for (String line : source(module).text().lines().toList()) {
          int end = line.indexOf(' ');
          if (end > 0 && LambdaLexer.isNamePart(line.charAt(0)) && !line.startsWith("import ")) {
            DEFINERS.computeIfAbsent(line.substring(0, end), name -> new ArrayList<>()).add(module);
          }
        }
      }
    }
  }

  private StandardLibrary() {}

  /** Whether a source is one of these modules. */
  static boolean isModule(Source source) {
    return source.name().startsWith("<")
        && MODULES.stream().anyMatch(it -> sourceName(it).equals(source.name()));
  }

  /**
   * A program that is given as a text is called {@code <text>}, so that module needs another name.
   */
  private static String sourceName(String module) {
    return "<" + module + (RESERVED.contains(module) ? ">" : ".lam>");
  }

  static Source source(String module) {
    return Source.of(sourceName(module), Resource.text(StandardLibrary.class, module + ".lam"));
  }

  /** The modules that define a name, in the order of {@link #MODULES}. */
  static List<String> modulesOf(String name) {
    return List.copyOf(Index.DEFINERS.getOrDefault(name, List.of()));
  }

  /** Whether a free name was probably meant as a standard one. The letter {@code e} seldom is. */
  static boolean isLikelyMeant(String name) {
    return !name.equals("e") && !modulesOf(name).isEmpty();
  }
}
