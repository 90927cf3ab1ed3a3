package lampi.calculus.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A process with the constants that it uses. */
public record PiProgram(List<Definition> definitions, Process main) {
  /** A new map of the definitions, by their constants. */
  public Map<String, Definition> constants() {
    Map<String, Definition> constants = new HashMap<>();
    for (Definition definition : definitions) {
      constants.put(definition.constant(), definition);
    }
    return constants;
  }
}
